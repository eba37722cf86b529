import { useRef } from "preact/hooks";
import { Button, type ButtonProps } from "./Button";

interface Props extends ButtonProps {
  /** The endings and types that the system's dialog offers, such as ".scl,.kbm". */
  accept: string;
  multiple?: boolean;
  /** Is given at least one file. */
  onFiles: (files: [File, ...File[]]) => void;
}

/** A button that asks for files. */
export function FileButton({ accept, multiple = false, onFiles, ...button }: Props) {
  const chooser = useRef<HTMLInputElement>(null);
  const take = (input: HTMLInputElement) => {
    const [first, ...others] = input.files ?? [];
    input.value = ""; // so that the same file can be chosen again, once it is mended
    if (first) onFiles([first, ...others]);
  };
  return (
    <>
      <Button {...button} onClick={() => chooser.current?.click()} />
      <input ref={chooser} type="file" accept={accept} multiple={multiple} hidden onChange={({ currentTarget }) => take(currentTarget)} />
    </>
  );
}

import { useRef } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { useStore } from "../../../link/store";
import { matching, takeFiles } from "./matching";

/** Asks for a recording to match. DropTarget shows what comes of it. */
export function MatchButton() {
  const chooser = useRef<HTMLInputElement>(null);
  const isBusy = useStore(matching)?.state === "running";
  const take = (input: HTMLInputElement) => {
    void takeFiles([...(input.files ?? [])]);
    input.value = ""; // so that the same file can be chosen again
  };
  return (
    <>
      <Button icon="wave" title="Make a patch from a WAV file of one note. You can also drop the file on the page." disabled={isBusy} onClick={() => chooser.current?.click()}>
        Match…
      </Button>
      <input ref={chooser} type="file" accept=".wav,.wave,audio/wav" aria-label="Recording to match" hidden onChange={(event) => take(event.currentTarget)} />
    </>
  );
}

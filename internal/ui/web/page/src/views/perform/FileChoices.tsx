import { useEffect, useState } from "preact/hooks";
import { Icon } from "../../kit/Icon";
import { Mistake } from "../../kit/Mistake";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import type { OfferedFile } from "../../protocol";
import "./FileChoices.css";

interface Props {
  command: "listSongs" | "listSetLists";
  /** Stands in for a list that is empty. */
  none: string;
  chosenID?: string;
  onChoose: (file: OfferedFile) => void;
}

/** The files that the server offers, as a column of buttons. */
export function FileChoices({ command, none, chosenID, onChoose }: Props) {
  const [files, setFiles] = useState<OfferedFile[]>();
  const { run, mistake } = useCommand();
  useEffect(() => void run(async () => setFiles(await call(command, {}))), [command]);
  if (!files) return <Mistake words={mistake} />;
  if (files.length === 0) return <p class="hint">{none}</p>;
  return (
    <ul class="file-choices">
      {files.map((file) => (
        <li key={file.id}>
          <button type="button" aria-current={file.id === chosenID} onClick={() => onChoose(file)}>
            <span>{file.name}</span>
            {file.id === chosenID && <Icon name="check" size={16} />}
          </button>
        </li>
      ))}
    </ul>
  );
}

import { useRef } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Dialog } from "../../../kit/Dialog";
import { Mistake } from "../../../kit/Mistake";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import { upload } from "../../../link/upload";
import { FileChoices } from "../FileChoices";

interface Props {
  /** Is "" without a set list. */
  entry: string;
  chosenID: string;
  /** Says that the chosen song is not the entry's own. */
  isShared: boolean;
  onClose: () => void;
}

export function SongDialog({ entry, chosenID, isShared, onClose }: Props) {
  const { run, busy, mistake } = useCommand();
  const chooser = useRef<HTMLInputElement>(null);
  const choose = async (id: string, of = entry) => {
    await call("chooseSong", { entry: of, id });
    onClose();
  };
  const load = (input: HTMLInputElement) => {
    const file = input.files?.[0];
    input.value = ""; // so that the same file can be tried again
    if (file) void run(async () => choose((await upload("importSong", file)).id));
  };
  return (
    <Dialog
      title={entry ? `Backing song of ${entry}` : "Backing song"}
      onClose={onClose}
      actions={
        <>
          <Button disabled={!chosenID} onClick={() => void run(() => choose("", isShared ? "" : entry))}>No song</Button>
          <Button look="primary" icon="import" disabled={busy} onClick={() => chooser.current?.click()}>Load a MIDI file…</Button>
        </>
      }
    >
      <FileChoices command="listSongs" none="You have loaded no song yet. Sideband keeps a copy of each one, and plays it through General MIDI." chosenID={chosenID} onChoose={({ id }) => void run(() => choose(id))} />
      <Mistake words={mistake} />
      <input ref={chooser} type="file" accept=".mid,.midi,audio/midi" hidden onChange={(event) => load(event.currentTarget)} />
    </Dialog>
  );
}

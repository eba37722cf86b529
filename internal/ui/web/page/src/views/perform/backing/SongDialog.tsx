import { Button } from "../../../kit/Button";
import { FileButton } from "../../../kit/FileButton";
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
  const choose = async (id: string, of = entry) => {
    await call("chooseSong", { entry: of, id });
    onClose();
  };
  const load = async (file: File) => choose((await upload("importSong", file)).id);
  return (
    <Dialog
      title={entry ? `Backing song of ${entry}` : "Backing song"}
      onClose={onClose}
      actions={
        <>
          <Button disabled={!chosenID} onClick={() => void run(() => choose("", isShared ? "" : entry))}>No song</Button>
          <FileButton look="primary" icon="import" accept=".mid,.midi,audio/midi" disabled={busy} onFiles={([file]) => void run(() => load(file))}>
            Load a MIDI file…
          </FileButton>
        </>
      }
    >
      <FileChoices command="listSongs" none="You have loaded no song yet. Sideband keeps a copy of each one, and plays it through General MIDI." chosenID={chosenID} onChoose={({ id }) => void run(() => choose(id))} />
      <Mistake words={mistake} />
    </Dialog>
  );
}

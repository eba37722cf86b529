import { FileButton } from "../../../kit/FileButton";
import { useStore } from "../../../link/store";
import { matching, takeFiles } from "./matching";

/** Asks for a recording to match. DropTarget shows what comes of it. */
export function MatchButton() {
  const isBusy = useStore(matching)?.state === "running";
  return (
    <FileButton
      icon="wave"
      title="Make a patch from a WAV file of one note. You can also drop the file on the page."
      accept=".wav,.wave,audio/wav"
      disabled={isBusy}
      onFiles={(files) => void takeFiles(files)}
    >
      Match…
    </FileButton>
  );
}

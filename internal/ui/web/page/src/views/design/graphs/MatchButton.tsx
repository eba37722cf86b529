import { FileButton } from "../../../kit/FileButton";
import { useStore } from "../../../link/store";
import { matching, takeFiles } from "./matching";

/** Asks for a recording to match. DropTarget shows what comes of it. */
export function MatchButton() {
  const isBusy = useStore(matching)?.state === "running";
  return (
    <FileButton
      icon="wave"
      title="Make a patch from a recording of one note: WAV, AIFF, FLAC or MP3, and more with ffmpeg or sox. You can also drop the file on the page."
      accept="audio/*,.wav,.wave,.aif,.aiff,.aifc,.flac,.mp3,.ogg,.oga,.opus,.m4a,.caf,.w64,.wv"
      disabled={isBusy}
      onFiles={(files) => void takeFiles(files)}
    >
      Match…
    </FileButton>
  );
}

import { useLayoutEffect, useState } from "preact/hooks";
import { Icon } from "../../../kit/Icon";
import { takeFiles } from "./matching";
import { MatchReport } from "./MatchReport";
import "./DropTarget.css";

/** Takes a file that is dropped anywhere on the page, and shows what comes of it. */
export function DropTarget() {
  const isOver = useFileOverPage();
  return (
    <>
      {isOver && (
        <div class="drop-target">
          <div>
            <Icon name="wave" size={40} />
            <h2>Drop a recording to match it</h2>
            <p>One note in WAV, AIFF, FLAC or MP3 becomes a patch. A .toml file goes into your library.</p>
          </div>
        </div>
      )}
      <MatchReport />
    </>
  );
}

function useFileOverPage(): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const listening = new AbortController();
    // A drag enters each element before it leaves the last, so the count is 0 only outside the page.
    let depth = 0;
    const listen = (type: "dragenter" | "dragover" | "dragleave" | "drop", act: (files: FileList) => void) => {
      const listener = (event: DragEvent) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault(); // or the browser would leave the page for the file
        act(event.dataTransfer.files);
        setOver(depth > 0);
      };
      addEventListener(type, listener, listening);
    };
    listen("dragenter", () => depth++);
    listen("dragover", () => (depth = Math.max(depth, 1)));
    listen("dragleave", () => (depth = Math.max(depth - 1, 0)));
    listen("drop", (files) => {
      depth = 0;
      void takeFiles([...files]);
    });
    return () => listening.abort();
  }, []);
  return isOver;
}

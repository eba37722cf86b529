import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import type { LibrarySound } from "../../protocol";

/**
 * Keeps the selection on the sound that plays, but for one that cannot. While an arrow key
 * is held the selection runs ahead, and only the latest sound waits to be played.
 */
export function useTrying() {
  const playingID = useTopic("library")?.playing ?? "";
  const [selectedID, setSelectedID] = useState(playingID);
  const queue = useRef<{ next?: string; isBusy: boolean }>({ isBusy: false }).current;
  const command = useCommand();

  useLayoutEffect(() => {
    if (queue.isBusy) return;
    setSelectedID(playingID);
    command.clear();
  }, [playingID]);

  async function playInTurn() {
    queue.isBusy = true;
    for (let id = queue.next; id !== undefined; id = queue.next) {
      const args = { id };
      queue.next = undefined;
      await command.run(() => call("trySound", args));
    }
    queue.isBusy = false;
  }

  function trySound(sound: LibrarySound) {
    setSelectedID(sound.id);
    command.clear();
    if (sound.mistake) return;
    queue.next = sound.id;
    if (!queue.isBusy) void playInTurn();
  }

  return { playingID, selectedID, select: setSelectedID, trySound, mistake: command.mistake };
}

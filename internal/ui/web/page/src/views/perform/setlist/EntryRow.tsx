import { Button } from "../../../kit/Button";
import { classes } from "../../../kit/classes";
import { Menu } from "../../../kit/Menu";
import type { Command } from "../../../kit/useCommand";
import { useIsPlugin } from "../../../link/host";
import { call, send } from "../../../link/socket";
import type { ListedEntry } from "../../../protocol";
import { notify } from "../../../shell/notices";

interface Props {
  entry: ListedEntry;
  position: number;
  count: number;
  isPlaying: boolean;
  isHeld: boolean;
  /** How many rows it is drawn away from its position. */
  shift: number;
  onGrab: (event: PointerEvent) => void;
  onMove: (to: number) => void;
  run: Command["run"];
}

export function EntryRow({ entry, position, count, isPlaying, isHeld, shift, onGrab, onMove, run }: Props) {
  const { name } = entry;
  const editedWord = useIsPlugin() ? "edited" : "unsaved";
  const onGripKey = (event: KeyboardEvent) => {
    const to = { ArrowUp: position - 1, ArrowDown: position + 1, Home: 0, End: count - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    onMove(to);
  };
  const remove = async () => {
    await call("removeEntry", { name });
    notify(`${name} is removed from the set list.`, { label: "Undo", run: () => send("undo", {}) });
  };
  return (
    <li class={classes("entry-row", isPlaying && "entry-playing", isHeld && "entry-held")} style={{ translate: shift ? `0 ${100 * shift}%` : "none" }}>
      <Button class="entry-grip" look="quiet" icon="grip" label={`Move ${name}`} aria-description="Drag it, or press the up and down arrows" onPointerDown={onGrab} onKeyDown={onGripKey} />
      <button type="button" class="entry-choice" aria-current={isPlaying} onClick={() => void run(() => call("goToEntry", { name }))}>
        <span class="entry-number figures">{position + 1}</span>
        <span class="entry-name">{name}</span>
        <span class="entry-sound">
          {entry.sound}
          {entry.soundEdited && <em> ({editedWord})</em>}
          {entry.song && ` + ${entry.song}`}
        </span>
      </button>
      <Menu
        look="quiet"
        icon="more"
        label={`More for ${name}`}
        items={[
          { label: "Move up", icon: "up", disabled: position === 0, run: () => onMove(position - 1) },
          { label: "Move down", icon: "down", disabled: position === count - 1, run: () => onMove(position + 1) },
          { label: "Remove", icon: "trash", danger: true, run: () => void run(remove) },
        ]}
      />
    </li>
  );
}

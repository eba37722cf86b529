import { Button } from "../../kit/Button";
import { EditedMark } from "../../kit/EditedMark";
import { FloatingMistake } from "../../kit/Mistake";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useStore } from "../../link/store";
import { useTopic } from "../../link/topics";
import { goTo } from "../../shell/route";
import { capitalised, labelOf, libraryFilter } from "./filter";
import "./SoundPicker.css";

/** The playing sound's name, between buttons that step through the Library's results, or through the set list while that plays. */
export function SoundPicker() {
  const sound = useTopic("sound");
  const picker = useTopic("picker");
  const filter = useStore(libraryFilter);
  const command = useCommand();
  const entry = picker?.position ? picker : undefined;
  const step = (forward: boolean) => void command.run(() => call("stepSound", { filter, forward }));

  const words = filter.words.trim();
  const among = entry ? "the set list" : `${labelOf(filter)}${words && `, matching “${words}”`}`;
  const thing = entry ? "entry" : "sound";
  const caption = entry ? `${entry.position} of ${entry.count} · ${entry.name}` : capitalised(sound?.category ?? "");
  return (
    <div class="sound-picker">
      <Button look="quiet" icon="back" label={`Previous ${thing}`} title={`Previous in ${among}`} disabled={entry?.position === 1} onClick={() => step(false)} />
      <button type="button" class="sound-picker-sound" title="Open the library" onClick={() => goTo("library")}>
        <span class="sound-picker-title" aria-live="polite">
          <bdi class="sound-picker-name">{sound?.name ?? "…"}</bdi>
          {sound?.edited && <EditedMark />}
        </span>
        {caption && <span class="sound-picker-caption">{caption}</span>}
      </button>
      <Button look="quiet" icon="forward" label={`Next ${thing}`} title={`Next in ${among}`} disabled={entry && entry.position === entry.count} onClick={() => step(true)} />
      <FloatingMistake words={command.mistake} onDismiss={command.clear} />
    </div>
  );
}

import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { fieldOf } from "../../../kit/field";
import { useModal } from "../../../kit/useModal";
import { send } from "../../../link/socket";
import { useTopic } from "../../../link/topics";
import type { PresentEntry, SetList } from "../../../protocol";
import { LinkBanner } from "../../../shell/LinkBanner";
import { libraryFilter } from "../../library/filter";
import { Transport } from "../backing/Transport";
import { StageStep } from "./StageStep";
import { StageWords } from "./StageWords";
import { usePageTurner } from "./usePageTurner";
import { useWakeLock } from "./useWakeLock";
import "./Stage.css";

/** What a player needs between songs, in letters that read from two metres. Without a set list it steps through the library. */
export function Stage({ list, entry, onClose }: { list: SetList; entry: PresentEntry; onClose: () => void }) {
  const screen = useRef<HTMLDivElement>(null);
  const modal = useModal(onClose);
  const song = useTopic("backing");
  const sound = useTopic("sound");
  const staysAwake = useWakeLock();
  const { entries } = list;
  const hasList = entries.length > 0;

  const step = (forward: boolean) => (hasList ? send("stepSetList", { forward }) : send("stepSound", { filter: libraryFilter.value, forward }));
  usePageTurner(step);
  useLayoutEffect(() => {
    screen.current?.focus();
    if (document.fullscreenEnabled) screen.current?.requestFullscreen().catch(() => undefined); // it fills the window in any case
  }, []);
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== " " || event.target !== screen.current) return;
    event.preventDefault();
    if (!event.repeat) send("playBacking", {});
  };
  /** A step past an end does nothing, except to return to the set list. */
  const nameAt = (position: number) => entries[position]?.name ?? (entry.playing ? undefined : entry.name);

  return (
    <dialog class="stage-dialog" aria-label="Stage view" {...modal}>
      <div ref={screen} class="stage" tabIndex={-1} onKeyDown={onKeyDown}>
        <div class="stage-head">
          <span>{hasList && (list.name || "Set list")}</span>
          {!staysAwake && <span class="hint">This browser will not keep the screen awake.</span>}
          <Button look="quiet" icon="close" onClick={onClose}>Leave</Button>
        </div>
        <LinkBanner />
        {hasList && entry.playing ? (
          <StageWords number={entry.position + 1} count={entries.length} title={entry.name} detail={[sound?.name === entry.name ? "" : sound?.name, ...shiftsOf(entry)].filter(Boolean).join(" · ")} note={entry.note} />
        ) : (
          <StageWords title={sound?.name ?? ""} detail={hasList ? "Not from the set list" : sound?.setup ? sound.zones.map(({ patch }) => patch).join(" + ") : ""} note="" />
        )}
        {song?.id && (
          <div class="stage-song">
            <span>{song.name}</span>
            <Transport song={song} />
          </div>
        )}
        <div class="stage-steps">
          <StageStep forward={false} target={hasList ? nameAt(entry.position - 1) : ""} onStep={step} />
          <StageStep forward target={hasList ? nameAt(entry.position + 1) : ""} onStep={step} />
        </div>
      </div>
    </dialog>
  );
}

/** Tells of an entry's own transposition and tempo, which a player must not be surprised by. */
function shiftsOf({ fields }: PresentEntry): string[] {
  const semitones = fieldOf(fields, "entry.transpose")?.number;
  const tempo = fieldOf(fields, "entry.tempo")?.text;
  return [semitones ? `transposed ${semitones > 0 ? "+" : "−"}${Math.abs(semitones)}` : "", tempo ? `${tempo} bpm` : ""];
}

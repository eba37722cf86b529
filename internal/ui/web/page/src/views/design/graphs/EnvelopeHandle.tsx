import { useRef } from "preact/hooks";
import { classes } from "../../../kit/classes";
import { clamp } from "../../../kit/taper";
import { useDrag } from "../../../kit/useDrag";
import { withUnit } from "../../../kit/valueText";
import { arrowOf } from "./arrows";
import { toFigures, type Box } from "./plot";
import { stretched, type PlacedStage } from "./timeAxis";
import type { Reshape } from "./useReshape";

/** An arrow key moves a time by about a tenth, and a level by a twentieth. */
const keyUnits = 0.1;
const keyLevel = 0.05;
const fineShare = 0.2;

interface Props {
  /** The envelope's. */
  name: string;
  stage: PlacedStage;
  box: Box;
  zoom: number;
  isChosen: boolean;
  reshape: Reshape;
  onDrag: (isDown: boolean) => void;
  onChoose: (stage: number) => void;
  onType: (kind: string) => void;
  onReset: (kind: string) => void;
}

/** The end of a stage. It moves sideways if the stage has a time, and up and down if it has a level. */
export function EnvelopeHandle({ name, stage, box, zoom, isChosen, reshape, onDrag, onChoose, onType, onReset }: Props) {
  const { kind, number, maxSeconds, hasLevel } = stage;
  const isPoint = kind === "point";
  // What was last asked for, until the server has answered. Quick keys go on from there.
  const asked = useRef<{ seconds: number; level: number } | undefined>(undefined);
  const start = useRef(stage);

  const move = (from: { seconds: number; level: number }, units: number, rise: number, isFine: boolean) => {
    const to = {
      seconds: units ? Math.min(toFigures(Number(stretched(from.seconds, units).toFixed(5)), isFine ? 3 : 2), maxSeconds) : from.seconds,
      level: rise && hasLevel ? clamp(Number((from.level + rise).toFixed(isFine ? 3 : 2)), 0, 1) : from.level,
    };
    asked.current = to;
    void reshape({ action: "move", stage: number, ...to }).then(() => {
      if (asked.current === to) asked.current = undefined;
    });
  };
  const onPointerDown = useDrag({
    start: () => {
      start.current = stage;
      onDrag(true);
    },
    move: ({ totalX, totalY, isFine }) => move(start.current, totalX / zoom, totalY / (box.top - box.bottom), isFine),
    end: () => onDrag(false),
  });
  const clear = () => (isPoint ? void reshape({ action: "remove", stage: number }) : onReset(kind));
  const onKeyDown = (event: KeyboardEvent) => {
    const arrow = arrowOf(event);
    if (arrow) {
      const steps = arrow.steps * (event.shiftKey ? fineShare : 1);
      const movesLevel = hasLevel && (arrow.axis === "y" || !maxSeconds);
      move(asked.current ?? stage, movesLevel ? 0 : steps * keyUnits, movesLevel ? steps * keyLevel : 0, event.shiftKey);
    } else if (event.key === "Enter") onType(kind);
    else if (event.key === "Delete" || event.key === "Backspace") clear();
    else return;
    event.preventDefault();
  };

  const label = isPoint ? `point ${number + 1}` : kind;
  const value = valueOf(stage);
  const left = Math.min(maxSeconds ? stage.right : (stage.left + stage.right) / 2, box.right);
  return (
    <div
      class={classes("plot-handle envelope-handle", `envelope-${kind}`, stage.unset && "envelope-unset", isChosen && "envelope-chosen")}
      style={{ left: `${left}px`, top: `${box.bottom + stage.level * (box.top - box.bottom)}px` }}
      role="slider"
      tabIndex={0}
      aria-label={`${name} ${label} handle`}
      aria-description={`${hasLevel && maxSeconds ? "Left and right move its time, and up and down its level. " : ""}Enter types its value. Delete ${isPoint ? "removes" : "resets"} it.`}
      aria-valuemin={0}
      aria-valuemax={maxSeconds || 1}
      aria-valuenow={maxSeconds ? stage.seconds : stage.level}
      aria-valuetext={value}
      onFocus={() => isPoint && onChoose(number)}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
      onDblClick={clear}
    >
      <span class={classes("envelope-tip", left > box.right / 2 && "envelope-tip-before")}>
        <b>{label}</b> {value}
      </span>
    </div>
  );
}

function valueOf({ kind, seconds, endSeconds, maxSeconds, level, hasLevel, unset }: PlacedStage): string {
  if (unset) return "not set";
  const time = withUnit(kind === "point" ? endSeconds : seconds, "s");
  return !maxSeconds ? String(level) : hasLevel ? `${time}, level ${level}` : time;
}

import { useRef } from "preact/hooks";
import { classes } from "../../../kit/classes";
import { clamp } from "../../../kit/taper";
import { useDrag } from "../../../kit/useDrag";
import type { Envelope } from "../../../protocol";
import { arrowOf } from "./arrows";
import type { Box } from "./plot";
import type { PlacedStage } from "./timeAxis";
import type { Reshape } from "./useReshape";

interface Props {
  name: string;
  envelope: Envelope;
  points: PlacedStage[];
  box: Box;
  reshape: Reshape;
}

/** The flag of the hold, or the two of the loop. Each is dragged from point to point. */
export function EnvelopeMarks({ name, envelope: { firstMark, lastMark }, points, box, reshape }: Props) {
  const places = points.map(({ right }) => Math.min(right, box.right));
  const [left = 0, right = 0] = [places[firstMark - 1], places[lastMark - 1]];
  const mark = (first: number, last: number) => void reshape({ action: "mark", firstMark: first, lastMark: last });
  return (
    <>
      <div class="envelope-span" style={{ left: `${left}px`, width: `${right - left}px`, height: `${box.bottom - 4}px` }} />
      {firstMark === lastMark ? (
        <Flag name={`${name} hold point`} text="Hold" places={places} at={lastMark} low={1} high={places.length} onMove={(to) => mark(to, to)} />
      ) : (
        <>
          <Flag name={`${name} loop start`} text="Loop" places={places} at={firstMark} low={1} high={lastMark - 1} onMove={(to) => mark(to, lastMark)} isBefore={right - left < 90 && left > 44} />
          <Flag name={`${name} loop end`} text="End" places={places} at={lastMark} low={firstMark + 1} high={places.length} onMove={(to) => mark(firstMark, to)} />
        </>
      )}
    </>
  );
}

interface FlagProps {
  name: string;
  text: string;
  /** Where the points lie. at, low and high count them from 1. */
  places: number[];
  at: number;
  low: number;
  high: number;
  /** Has it fly to the left of its point, to keep clear of the next flag. */
  isBefore?: boolean;
  onMove: (to: number) => void;
}

function Flag({ name, text, places, at, low, high, isBefore, onMove }: FlagProps) {
  const left = places[at - 1] ?? 0;
  const drag = useRef({ left, at });
  const onPointerDown = useDrag({
    start: () => (drag.current = { left, at }),
    move: ({ totalX }) => {
      const distances = places.map((place) => Math.abs(place - drag.current.left - totalX));
      const to = clamp(distances.indexOf(Math.min(...distances)) + 1, low, high);
      if (to !== drag.current.at) onMove((drag.current.at = to));
    },
  });
  const onKeyDown = (event: KeyboardEvent) => {
    const to = clamp(at + (arrowOf(event)?.steps ?? 0), low, high);
    if (to !== at) onMove(to);
  };
  return (
    <div
      class={classes("envelope-flag", isBefore && "envelope-flag-before")}
      style={{ "--left": `${left}px` }}
      role="slider"
      tabIndex={0}
      title="Drag it to another point"
      aria-label={name}
      aria-valuemin={low}
      aria-valuemax={high}
      aria-valuenow={at}
      aria-valuetext={`point ${at}`}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
    >
      {text}
    </div>
  );
}

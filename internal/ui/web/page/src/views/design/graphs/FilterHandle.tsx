import { useRef } from "preact/hooks";
import { FloatingMistake } from "../../../kit/Mistake";
import { rounded } from "../../../kit/taper";
import { useDrag } from "../../../kit/useDrag";
import { useEdit } from "../../../kit/useEdit";
import { useSettings } from "../../../kit/useSettings";
import type { Field, Param } from "../../../protocol";
import { arrowOf } from "./arrows";

interface Props {
  cutoff: { field: Field; param: Param };
  q: { field: Field; param: Param };
  left: number;
  top: number;
  octavePixels: number;
  decibelPixels: number;
}

/** Drags the cutoff sideways, and the resonance up and down. */
export function FilterHandle({ cutoff, q, left, top, octavePixels, decibelPixels }: Props) {
  const { set, mistake, clear } = useSettings(cutoff.field.owner);
  const edits = { x: useEdit(cutoff.field, cutoff.param), y: useEdit(q.field, q.param) };
  const start = useRef({ hz: 0, q: 0 });
  const onPointerDown = useDrag({
    start: () => (start.current = { hz: cutoff.field.number, q: q.field.number }),
    move: ({ totalX, totalY, isFine }) => {
      const hz = rounded(cutoff.param, start.current.hz * 2 ** (totalX / octavePixels), isFine);
      const gain = totalY ? rounded(q.param, start.current.q * 10 ** (-totalY / decibelPixels / 20), isFine) : start.current.q;
      void set([`${cutoff.field.key}=${hz}`, `${q.field.key}=${gain}`]);
    },
  });
  const onKeyDown = (event: KeyboardEvent) => {
    const arrow = arrowOf(event);
    if (arrow) edits[arrow.axis].step(arrow.steps);
  };
  const value = `Cutoff ${edits.x.text}, resonance ${edits.y.text}`;
  return (
    <div
      class="plot-handle"
      style={{ left: `${left}px`, top: `${top}px` }}
      role="slider"
      tabIndex={0}
      title={value}
      aria-label="Filter curve"
      aria-description="Left and right move the cutoff, and up and down the resonance."
      aria-valuemin={cutoff.param.min}
      aria-valuemax={cutoff.param.max}
      aria-valuenow={cutoff.field.number}
      aria-valuetext={value}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
      onDblClick={edits.y.reset}
    >
      <FloatingMistake words={mistake} onDismiss={clear} />
    </div>
  );
}

import { useRef } from "preact/hooks";
import { isSameField } from "./field";
import { clamp, positionOf, rounded, valueAt } from "./taper";
import { useDrag } from "./useDrag";
import type { Edit } from "./useEdit";
import { spokenText } from "./valueText";

export interface SliderOptions {
  /** What a screen reader calls it. */
  name: string;
  /** The way in which a drag raises the value. */
  direction: "up" | "down" | "right";
  /** The length of a drag through the whole range, in pixels. */
  travel: number;
  /** Rising values to which drags and arrow keys keep. */
  stops?: number[];
}

const arrows: Partial<Record<string, number>> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10, PageDown: -10 };

/** Returns the attributes that make an element a slider: drag, fine drag, arrow keys, double click and its role. */
export function useSlider(edit: Edit, { name, direction, travel, stops }: SliderOptions) {
  const { field, param, value } = edit;
  const drag = useRef({ field, position: 0, value });
  const onPointerDown = useDrag({
    axis: direction === "right" ? "x" : "y",
    start: () => (drag.current = { field, position: positionOf(param, value), value }),
    move: ({ dx, dy, isFine }) => {
      if (!isSameField(drag.current.field, field)) return; // another sound has come under the pointer
      const position = clamp(drag.current.position + { up: -dy, down: dy, right: dx }[direction] / travel, 0, 1);
      const exact = valueAt(param, position);
      const next = stops ? nearest(stops, exact) : rounded(param, exact, isFine);
      if (next !== drag.current.value) edit.set(next);
      drag.current = { field, position, value: next };
    },
  });

  const step = (steps: number, isFine: boolean) => {
    if (stops) edit.set(stepThrough(stops, value, steps));
    else if (isFine && param.kind === "number") edit.set(rounded(param, value + steps * fineStep(param.step, value), true));
    else edit.step(steps);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const isInverted = direction === "down" && /Up|Down/.test(event.key);
    const steps = arrows[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (steps) step(isInverted ? -steps : steps, event.shiftKey);
    else if (event.key === "Home") edit.set(stops?.at(0) ?? param.min);
    else if (event.key === "End") edit.set(stops?.at(-1) ?? param.max);
    else return;
    event.preventDefault();
  };

  return {
    role: "slider",
    tabIndex: 0,
    "aria-label": name,
    "aria-description": param.help,
    "aria-orientation": direction === "right" ? "horizontal" : "vertical",
    "aria-valuemin": param.min,
    "aria-valuemax": param.max,
    "aria-valuenow": value,
    "aria-valuetext": spokenText(field, param),
    onPointerDown,
    onKeyDown,
    onDblClick: edit.reset,
  } as const;
}

/** Is a tenth of a step, and no less than a thousandth of a large value. */
function fineStep(step: number, value: number): number {
  return Math.max(Math.min(step, 1) / 10, 10 ** Math.floor(Math.log10(Math.abs(value)) - 3));
}

function nearest(stops: number[], value: number): number {
  return stops.reduce((best, stop) => (Math.abs(stop - value) < Math.abs(best - value) ? stop : best), stops[0] ?? value);
}

function stepThrough(stops: number[], value: number, steps: number): number {
  const beyond = steps > 0 ? stops.filter((stop) => stop > value) : stops.filter((stop) => stop < value).reverse();
  return beyond[Math.min(Math.abs(steps), beyond.length) - 1] ?? value;
}

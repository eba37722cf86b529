import { classes } from "./classes";
import { originOf, positionOf } from "./taper";
import type { Edit } from "./useEdit";
import { useSlider } from "./useSlider";
import "./Knob.css";

const sweepDegrees = 270;
const trackRadius = 21;
const travelPixels = 240;

export function Knob({ edit, name, stops }: { edit: Edit; name: string; stops?: number[] }) {
  const { param } = edit;
  const position = positionOf(param, edit.value);
  const origin = originOf(param);
  // A knob with few positions turns through them sooner.
  const travel = param.kind === "number" ? travelPixels : Math.min(travelPixels, (30 * (param.max - param.min)) / (param.step || 1));
  return (
    <div class={classes("knob", edit.text === "" && "knob-unset")} {...useSlider(edit, { name, direction: "up", travel, stops })}>
      <svg viewBox="-24 -24 48 48" aria-hidden="true">
        <path class="knob-track" d={arc(0, 1)} />
        {position !== origin && <path class="knob-lit" d={arc(Math.min(origin, position), Math.max(origin, position))} />}
        <path class="knob-pointer" d="M0 -6V-13" transform={`rotate(${degreesAt(position)})`} />
      </svg>
    </div>
  );
}

function degreesAt(position: number): number {
  return (position - 0.5) * sweepDegrees;
}

function arc(from: number, to: number): string {
  const point = (position: number) => {
    const radians = (degreesAt(position) * Math.PI) / 180;
    return `${(trackRadius * Math.sin(radians)).toFixed(2)} ${(-trackRadius * Math.cos(radians)).toFixed(2)}`;
  };
  const isLong = (to - from) * sweepDegrees > 180;
  return `M${point(from)}A${trackRadius} ${trackRadius} 0 ${Number(isLong)} 1 ${point(to)}`;
}

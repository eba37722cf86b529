import { originOf, positionOf } from "./taper";
import type { Edit } from "./useEdit";
import { useSize } from "./useSize";
import { useSlider } from "./useSlider";
import "./Slider.css";

const shortestTravel = 120;

/** A level slider. A press does not move it, so that a stray finger makes no jump. */
export function Slider({ edit, name, stops }: { edit: Edit; name: string; stops?: number[] }) {
  const [track, { width }] = useSize();
  const position = positionOf(edit.param, edit.value);
  const origin = originOf(edit.param);
  return (
    <div class="slider" {...useSlider(edit, { name, direction: "right", travel: Math.max(width, shortestTravel), stops })}>
      <div ref={track} class="slider-track">
        <div class="slider-lit" style={{ left: percent(Math.min(origin, position)), width: percent(Math.abs(position - origin)) }} />
        <div class="slider-thumb" style={{ left: percent(position) }} />
      </div>
    </div>
  );
}

function percent(share: number): string {
  return `${100 * share}%`;
}

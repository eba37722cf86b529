import { useSize } from "../../../kit/useSize";
import { withUnit } from "../../../kit/valueText";
import { useTopic } from "../../../link/topics";
import type { LFOCourse } from "../../../protocol";
import { areaUnder, linearScale, pathThrough } from "./plot";
import "./LfoShape.css";
import "./plot.css";

/** The LFO from the start of a note: its wave, its rate and its delay. */
export function LfoShape() {
  const lfo = useTopic("lfoCourse");
  const [ref, size] = useSize();
  return (
    <div ref={ref} class="plot lfo-shape">
      {lfo && size.width > 0 && <Wave lfo={lfo} {...size} />}
    </div>
  );
}

function Wave({ lfo, width, height }: { lfo: LFOCourse; width: number; height: number }) {
  const labelPixels = 46;
  const x = linearScale(0, lfo.swings.length - 1, 8, width - labelPixels);
  const y = linearScale(-1, 1, height - 8, 8);
  const points = lfo.swings.map((swing, i) => [x(i), y(swing)] as const);
  const span = withUnit(lfo.seconds, "s");
  const delay = lfo.delaySeconds ? `, after a wait of ${withUnit(lfo.delaySeconds, "s")}` : "";
  return (
    <svg role="img" aria-label={`The LFO over a note's first ${span}: ${withUnit(lfo.hz, "Hz")}${delay}`}>
      <path class="plot-grid" d={`M8 ${y(0)}H${width - labelPixels}`} />
      <path class="plot-area" d={areaUnder(points, y(0))} />
      <path class="plot-curve" d={pathThrough(points)} />
      <text x={width - labelPixels / 2} y={y(0) + 4} text-anchor="middle">
        {span}
      </text>
    </svg>
  );
}

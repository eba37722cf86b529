import { fieldOf, useParams } from "../../../kit/field";
import { useSize } from "../../../kit/useSize";
import { withUnit } from "../../../kit/valueText";
import { useTopic } from "../../../link/topics";
import type { FilterResponse } from "../../../protocol";
import { FilterHandle } from "./FilterHandle";
import { Grid } from "./Grid";
import { areaUnder, linearScale, logScale, pathThrough, toFigures } from "./plot";
import "./FilterCurve.css";
import "./plot.css";

const [lowHz, highHz] = [20, 20000];
const [floorDb, topDb] = [-42, 34];

/** The filter's response at middle C, with a handle for its cutoff and its resonance. */
export function FilterCurve() {
  const response = useTopic("filterResponse");
  return response?.octaves.length ? <Response response={response} /> : null;
}

function Response({ response }: { response: FilterResponse }) {
  const [ref, { width, height }] = useSize();
  const fields = useTopic("patch")?.pair ?? [];
  const params = useParams();
  const [cutoff, q] = [fieldOf(fields, "filter.cutoff"), fieldOf(fields, "filter.q")];
  const [cutoffParam, qParam] = [params["filter.cutoff"], params["filter.q"]];

  const box = { left: 50, right: width - 12, top: 8, bottom: height - 20 };
  const x = logScale(lowHz, highHz, box.left, box.right);
  const y = linearScale(floorDb, topDb, box.bottom, box.top);
  const curveAt = (hz: number) => response.octaves.map((octaves, i) => [x(hz * 2 ** octaves), y(response.gainsDb[i] ?? floorDb)] as const);
  const { cutoffHz, reachHz, peakDb } = response;
  const reach = reachHz === cutoffHz ? "" : withUnit(toFigures(reachHz, 3), "Hz");
  const inside = { x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
  return (
    <div ref={ref} class="plot filter-curve">
      {width > 0 && (
        <svg role="img" aria-label={`The filter's response, with its cutoff at ${withUnit(cutoffHz, "Hz")}.${reach && ` Its envelope takes that to ${reach}.`}`}>
          <Grid box={box} x={x} y={y} hz={[100, 1000, 10000]} db={[24, 0, -24]} />
          <svg {...inside} viewBox={Object.values(inside).join(" ")}>
            <path class="plot-area" d={areaUnder(curveAt(cutoffHz), box.bottom)} />
            {reach && <path class="plot-curve plot-curve-faint" d={pathThrough(curveAt(reachHz))} />}
            <path class="plot-curve" d={pathThrough(curveAt(cutoffHz))} />
          </svg>
          {reach && (
            <text class="filter-curve-reach" x={box.right - 2} y={box.top + 8} text-anchor="end">
              Dashed: the envelope's reach, {reach}
            </text>
          )}
        </svg>
      )}
      {width > 0 && cutoff && q && cutoffParam && qParam && (
        <FilterHandle
          cutoff={{ field: cutoff, param: cutoffParam }}
          q={{ field: q, param: qParam }}
          left={x(cutoffHz)}
          top={y(peakDb)}
          octavePixels={x(2) - x(1)}
          decibelPixels={y(0) - y(1)}
        />
      )}
    </div>
  );
}

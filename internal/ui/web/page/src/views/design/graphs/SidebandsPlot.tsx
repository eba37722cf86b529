import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { clamp } from "../../../kit/taper";
import { useSize } from "../../../kit/useSize";
import { useTopic } from "../../../link/topics";
import type { SidebandLine, Sidebands } from "../../../protocol";
import { Grid } from "./Grid";
import { areaUnder, linearScale, logScale, type Box, type Scale } from "./plot";
import { lineName, SidebandLines } from "./SidebandLines";
import { useSteady } from "./useSteady";
import "./plot.css";

/** In hertz, sidebands stand evenly either side of the carrier. In octaves, all of hearing fits. */
export type Axis = "octaves" | "hertz";

const [lowHz, highHz] = [20, 20000];
const floorDb = -90;

/** The axis in octaves starts at lowHz, and the one in hertz ends at topHz. */
interface Range {
  lowHz: number;
  topHz: number;
  topDb: number;
}

const usualRange: Range = { lowHz: 50, topHz: 5000, topDb: -12 };

interface Props {
  prediction: Sidebands | undefined;
  axis: Axis;
  description: string;
  /** These lie along the top. */
  children: ComponentChildren;
}

export function SidebandsPlot({ prediction, axis, description, children }: Props) {
  const [ref, { width, height }] = useSize();
  const [headRef, head] = useSize();
  const [pointerX, setPointerX] = useState<number>();
  const box = { left: 52, right: width - 12, top: head.height + 12, bottom: height - 20 };
  const range = useSteady(usualRange, (last) => widened(last, prediction));
  const { topDb } = range;
  const { x, ticks } = frequencyAxis(axis, range, box);
  const level = linearScale(floorDb, topDb, box.bottom, box.top);
  const y = (db: number) => level(clamp(db, floorDb, topDb));
  const isInside = (line: SidebandLine) => line.db > floorDb && x(line.hz) >= box.left && x(line.hz) <= box.right;
  const lines = prediction?.lines.filter(isInside) ?? [];
  const pointed = pointerX === undefined ? undefined : nearest(lines, x, pointerX);
  const follow = (event: PointerEvent) => setPointerX(event.clientX - (event.currentTarget as Element).getBoundingClientRect().left);
  return (
    <div ref={ref} class="plot sidebands-plot" onPointerMove={follow} onPointerDown={follow} onPointerLeave={() => setPointerX(undefined)}>
      {width > 0 && (
        <svg role="img" aria-label={description}>
          <Grid box={box} x={x} y={y} hz={ticks} db={[0, -20, -40, -60, -80].filter((db) => db <= topDb)} />
          <LiveSpectrum box={box} x={x} y={y} />
          <SidebandLines lines={lines} others={prediction?.others.filter(isInside) ?? []} spread={prediction?.spread ?? 1} pointed={pointed} box={box} x={x} y={y} />
        </svg>
      )}
      <div ref={headRef} class="sidebands-head">
        {children}
        <p class="sidebands-moment" aria-hidden="true">
          {pointed ? lineName(pointed) : prediction?.moment && `Predicted for ${prediction.moment}`}
        </p>
      </div>
    </div>
  );
}

function LiveSpectrum({ box, x, y }: { box: Box; x: Scale; y: Scale }) {
  const spectrum = useTopic("spectrum");
  if (!spectrum?.levelsDb.some((db) => db > floorDb)) return null;
  const hzOf = (band: number) => spectrum.lowHz * (spectrum.highHz / spectrum.lowHz) ** ((band + 0.5) / spectrum.levelsDb.length);
  const points = spectrum.levelsDb.map((db, band) => [x(hzOf(band)), y(db)] as const).filter(([at]) => at >= box.left && at <= box.right);
  return <path class="sidebands-live" d={areaUnder(points, box.bottom)} />;
}

/** Returns a range that holds a prediction. It only widens, but for the top in hertz, so that playing does not shake it. */
function widened(range: Range, prediction: Sidebands | undefined): Range {
  const harmonics = 18;
  const clearDb = -60;
  if (!prediction?.moment) return range;
  const lowestHz = Math.min(prediction.keyHz, ...prediction.lines.filter(({ db }) => db > clearDb).map(({ hz }) => hz));
  const wantedHz = Math.max(harmonics * prediction.keyHz, 1.5 * prediction.carrierHz);
  return {
    lowHz: lowestHz < 1.2 * range.lowHz ? lowHz : range.lowHz,
    topHz: [1000, 2500, 5000, 10000].find((hz) => hz >= wantedHz) ?? highHz,
    topDb: prediction.lines.some(({ db }) => db > range.topDb) ? 0 : range.topDb,
  };
}

function frequencyAxis(axis: Axis, range: Range, { left, right }: Box): { x: Scale; ticks: number[] } {
  if (axis === "hertz") return { x: linearScale(0, range.topHz, left, right), ticks: [0, 1, 2, 3, 4, 5].map((fifths) => (range.topHz * fifths) / 5) };
  return { x: logScale(range.lowHz, highHz, left, right), ticks: [20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000].filter((hz) => hz >= range.lowHz) };
}

function nearest(lines: SidebandLine[], x: Scale, at: number): SidebandLine | undefined {
  const reachPixels = 16;
  const distance = (line: SidebandLine) => Math.abs(x(line.hz) - at);
  return lines.filter((line) => distance(line) < reachPixels).sort((a, b) => distance(a) - distance(b))[0];
}

import { shortHz, signed, type Box, type Scale } from "./plot";

interface Props {
  box: Box;
  x: Scale;
  y: Scale;
  hz: number[];
  db: number[];
}

/** The lines and the labels of a plot of level against frequency. The last frequency and the first level have the units. */
export function Grid({ box, x, y, hz, db }: Props) {
  const lines = [...hz.map((at) => `M${x(at)} ${box.top}V${box.bottom}`), ...db.map((at) => `M${box.left} ${y(at)}H${box.right}`)];
  return (
    <>
      <path class="plot-grid" d={lines.join("")} />
      {hz.map((at, i) => (
        <text key={at} x={x(at)} y={box.bottom + 14} text-anchor={x(at) > box.right - 20 ? "end" : "middle"}>
          {i < hz.length - 1 ? shortHz(at) : `${at / 1000} kHz`}
        </text>
      ))}
      {db.map((at, i) => (
        <text key={at} x={box.left - 6} y={y(at) + 4} text-anchor="end">
          {i ? signed(at) : `${signed(at)} dB`}
        </text>
      ))}
    </>
  );
}

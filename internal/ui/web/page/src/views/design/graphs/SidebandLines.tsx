import type { SidebandLine } from "../../../protocol";
import { signed, type Box, type Scale } from "./plot";

const kinds = ["reflected", "sideband", "carrier"] as const;

function kindOf({ order, reflected }: SidebandLine): (typeof kinds)[number] {
  return order === 0 ? "carrier" : reflected ? "reflected" : "sideband";
}

/** Names a partial, with its frequency and its level. */
export function lineName(line: SidebandLine): string {
  const name = line.order === 0 ? "Carrier" : `Sideband ${signed(line.order)}`;
  const remark = line.reflected ? ", reflected" : line.joined ? ", joined by a reflected one" : "";
  return `${name}${remark}: ${Math.round(line.hz)} Hz, ${signed(Math.round(line.db))} dB`;
}

/** Returns the lines whose labels would cross neither a taller line nor a stronger line's label. The carrier always has one. */
function withRoomForLabels(candidates: SidebandLine[], all: SidebandLine[], x: Scale, y: Scale): SidebandLine[] {
  const [halfWidth, height] = [9, 11];
  const labelled = candidates.filter((line) => line.order === 0);
  for (const line of candidates.filter(({ order }) => order !== 0).sort((a, b) => b.db - a.db)) {
    const isNear = (other: SidebandLine, pixels: number) => Math.abs(x(other.hz) - x(line.hz)) < pixels;
    const crossesLine = all.some((other) => other.db > line.db && isNear(other, halfWidth + 2));
    const crossesLabel = labelled.some((other) => isNear(other, 2 * halfWidth) && Math.abs(y(other.db) - y(line.db)) < height);
    if (!crossesLine && !crossesLabel) labelled.push(line);
  }
  return labelled;
}

interface Props {
  lines: SidebandLine[];
  others: SidebandLine[];
  /** The ratio by which unison's copies reach either side of a line. */
  spread: number;
  pointed: SidebandLine | undefined;
  box: Box;
  x: Scale;
  y: Scale;
}

/** The predicted partials. Each kind is one path, since there may be hundreds. */
export function SidebandLines({ lines, others, spread, pointed, box, x, y }: Props) {
  const dottedPixels = 7;
  const at = (line: SidebandLine) => `M${x(line.hz).toFixed(1)} ${y(line.db).toFixed(1)}`;
  const stems = (some: SidebandLine[]) => some.map((line) => `${at(line)}V${box.bottom}`).join("");
  const dots = (some: SidebandLine[]) => some.map((line) => `${at(line)}h0`).join("");
  const copies = (some: SidebandLine[]) => some.map(({ hz, db }) => `M${Math.max(x(hz / spread), box.left)} ${y(db)}H${Math.min(x(hz * spread), box.right)}`).join("");
  const dotted = lines.filter((line, i) => line.order === 0 || [lines[i - 1], lines[i + 1]].every((next) => !next || Math.abs(x(next.hz) - x(line.hz)) >= dottedPixels));
  return (
    <>
      <path class="sidebands-other" d={stems(others)} />
      {kinds.map((kind) => {
        const isOfKind = (line: SidebandLine) => kindOf(line) === kind;
        return (
          <g key={kind} class={`sidebands-${kind}`}>
            <path class="sidebands-stems" d={stems(lines.filter(isOfKind))} />
            {spread > 1 && <path class="sidebands-copies" d={copies(lines.filter(isOfKind))} />}
            <path class="sidebands-dots" d={dots(dotted.filter(isOfKind))} />
          </g>
        );
      })}
      {dotted.map((line) => line.joined && <circle key={line.order} class="sidebands-ring" cx={x(line.hz)} cy={y(line.db)} r={5} />)}
      {withRoomForLabels(dotted, lines, x, y).map((line) => (
        <text key={line.order} class={`sidebands-order sidebands-${kindOf(line)}`} x={x(line.hz)} y={y(line.db) - 10} text-anchor="middle">
          {line.order === 0 ? "c" : signed(line.order)}
        </text>
      ))}
      {pointed && <path class="sidebands-pointed" d={stems([pointed])} />}
    </>
  );
}

/** A rectangle in a drawing, in pixels. */
export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Places a value along an axis, in pixels. */
export type Scale = (value: number) => number;

export function linearScale(from: number, to: number, start: number, end: number): Scale {
  return (value) => start + ((value - from) / (to - from)) * (end - start);
}

export function logScale(from: number, to: number, start: number, end: number): Scale {
  return (value) => start + (Math.log(value / from) / Math.log(to / from)) * (end - start);
}

/** Returns the path through some points. */
export function pathThrough(points: (readonly [number, number])[]): string {
  return points.map(([x, y], i) => `${i ? "L" : "M"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");
}

/** Returns the outline of the area between some points and a floor. */
export function areaUnder(points: (readonly [number, number])[], floor: number): string {
  const [first, last] = [points.at(0), points.at(-1)];
  return first && last ? `${pathThrough([[first[0], floor], ...points, [last[0], floor]])}Z` : "";
}

/** Writes a frequency for an axis: "500", "2k". */
export function shortHz(hz: number): string {
  return hz < 1000 ? String(hz) : `${hz / 1000}k`;
}

/** Writes a number with a true minus sign, and a plus if it is above 0. */
export function signed(value: number): string {
  return value < 0 ? `−${-value}` : value > 0 ? `+${value}` : "0";
}

/** Rounds to so many significant figures. */
export function toFigures(value: number, figures: number): number {
  return Number(value.toPrecision(figures));
}

import type { Param } from "../protocol";

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** A range around 0 with hundreds of steps, such as detune's, is spread out near 0. This returns its knee, or else 0. */
function centreKnee({ min, max, step }: Param): number {
  return min === -max && max > 200 * step ? 10 * step : 0;
}

function bend(distance: number, width: number, knee: number): number {
  return knee ? Math.log1p(distance / knee) / Math.log1p(width / knee) : distance / width;
}

function unbend(position: number, width: number, knee: number): number {
  return knee ? knee * Math.expm1(position * Math.log1p(width / knee)) : position * width;
}

/** Places a value along a control's travel, from 0 to 1. */
export function positionOf(param: Param, value: number): number {
  const { min, max, knee } = param;
  const within = clamp(value, min, max);
  if (min === max) return 0;
  if (centreKnee(param)) return 0.5 + (Math.sign(within) * bend(Math.abs(within), max, centreKnee(param))) / 2;
  return bend(within - min, max - min, knee);
}

/** Is the inverse of positionOf. */
export function valueAt(param: Param, position: number): number {
  const { min, max, knee } = param;
  const within = clamp(position, 0, 1);
  if (centreKnee(param)) return Math.sign(within - 0.5) * unbend(Math.abs(2 * within - 1), max, centreKnee(param));
  return min + unbend(within, max - min, knee);
}

/** Returns where a control's lit track starts: at 0 for a range around it, and otherwise at the low end. */
export function originOf(param: Param): number {
  return param.min === -param.max ? 0.5 : 0;
}

/** Rounds a dragged value to one that a person would type. */
export function rounded(param: Param, value: number, isFine: boolean): number {
  const { kind, min, max, knee } = param;
  const step = param.step || 1;
  if (kind !== "number") return clamp(min + step * Math.round((value - min) / step), min, max);
  const coarse = step >= 1 && !knee ? step : 10 ** Math.floor(Math.log10(step / 5));
  const grain = isFine ? Math.min(coarse, 1) / 10 : coarse;
  const digits = isFine ? 5 : 3;
  return clamp(Number((grain * Math.round(value / grain)).toPrecision(digits)), min, max);
}

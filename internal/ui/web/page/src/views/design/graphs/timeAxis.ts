import type { EnvelopeStage } from "../../../protocol";

// Each stage is as wide as the logarithm of its length, so that 2 ms and 10 s can both be grasped.
// Within a stage time runs evenly, so its curve keeps its true shape.

const kneeSeconds = 0.001;
/** The width of a stage that has no time, in the units of widthOf. */
const waitingUnits = 3;
/** A short envelope is not stretched beyond this, so that its stages have room to grow. */
const fewestUnits = 17;
const sparePixels = 14;

/** A stage at its place in the drawing. */
export interface PlacedStage extends EnvelopeStage {
  number: number;
  left: number;
  right: number;
  /** The time of its end, from the note's start. */
  endSeconds: number;
}

function unitsOf(seconds: number): number {
  return Math.log1p(seconds / kneeSeconds);
}

function widthOf({ seconds, maxSeconds }: EnvelopeStage): number {
  return maxSeconds ? unitsOf(seconds) : waitingUnits;
}

/** Returns the zoom, in pixels a unit, at which some stages fill a width. */
export function zoomToFit(stages: EnvelopeStage[], pixels: number): number {
  const units = stages.reduce((sum, stage) => sum + widthOf(stage), 0);
  return (pixels - sparePixels) / Math.max(units, fewestUnits);
}

export function placeStages(stages: EnvelopeStage[], left: number, zoom: number): PlacedStage[] {
  let [right, endSeconds] = [left, 0];
  return stages.map((stage, number) => ({ ...stage, number, left: right, right: (right += zoom * widthOf(stage)), endSeconds: (endSeconds += stage.seconds) }));
}

/** Returns a stage's length after its end has moved by some units. */
export function stretched(seconds: number, units: number): number {
  return kneeSeconds * Math.expm1(Math.max(unitsOf(seconds) + units, 0));
}

/** Returns the level at a share of the way through a stage. */
export function levelWithin({ curve }: EnvelopeStage, share: number): number {
  const place = share * (curve.length - 1);
  const [before = 0, after = before] = curve.slice(Math.floor(place));
  return before + (after - before) * (place % 1);
}

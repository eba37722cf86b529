import { highestKey, isBlack, keyBox, type KeyRange } from "../../../keyboard/layout";
import type { ZoneKeyRange } from "../../../protocol";

export const allKeys: KeyRange = { first: 0, last: highestKey };

/** Where each key begins along the back of the keyboard, in shares of its width, and then where the last one ends. */
const edges = Array.from({ length: highestKey + 2 }, (_, key) => {
  if (key > highestKey) return 1;
  if (key === 0 || !isBlack(key - 1)) return keyBox(key, allKeys).left;
  const black = keyBox(key - 1, allKeys);
  return black.left + black.width;
});

export function edgeOf(key: number): number {
  return edges[key] ?? 1;
}

/** Returns the key that begins nearest to a place. Past the last key that is one more. */
export function keyBeginningAt(share: number): number {
  return edges.reduce((best, edge, key) => (Math.abs(edge - share) < Math.abs(edgeOf(best) - share) ? key : best), 0);
}

export function percent(share: number): string {
  return `${100 * share}%`;
}

export function colourOf(position: number): string {
  const colours = 6;
  return `var(--series-${1 + (position % colours)})`;
}

/** A key at which some zones begin, right after others end. */
export interface SplitPoint {
  key: number;
  below: ZoneKeyRange[];
  above: ZoneKeyRange[];
}

export function splitPointsOf(zones: ZoneKeyRange[]): SplitPoint[] {
  return [...new Set(zones.map(({ low }) => low))]
    .map((key) => ({ key, below: zones.filter(({ high }) => high === key - 1), above: zones.filter(({ low }) => low === key) }))
    .filter(({ below }) => below.length > 0);
}

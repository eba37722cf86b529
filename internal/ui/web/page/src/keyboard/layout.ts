// The geometry of a piano keyboard. Lengths across it are in white keys, from the left edge of key 0.

export const octave = 12;
export const highestKey = 127;
export const middleC = 60;
export const highestC = 120;
/** The share of a white key's length that a black key has. */
export const blackLength = 0.62;

const blackWidth = 0.6;
const names = ["C", "C♯", "D", "D♯", "E", "F", "F♯", "G", "G♯", "A", "A♯", "B"];
/** A white key's left edge, or a black key's middle. The black keys of a group lean apart, as a piano's do. */
const places = [0, 0.92, 1, 2.08, 2, 3, 3.89, 4, 5, 5, 6.11, 6];
const whitesPerOctave = 7;

/** The keys from `first` to `last`, which are both white. */
export interface KeyRange {
  first: number;
  last: number;
}

/** A place across a keyboard, in shares of its whole width. */
export interface KeyBox {
  left: number;
  width: number;
}

export function isBlack(key: number): boolean {
  return names[key % octave]?.length === 2;
}

/** Key 60 is "C4". */
export function keyName(key: number): string {
  return `${names[key % octave] ?? ""}${Math.floor(key / octave) - 1}`;
}

export function keysOf({ first, last }: KeyRange): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

function leftEdge(key: number): number {
  const place = Math.floor(key / octave) * whitesPerOctave + (places[key % octave] ?? 0);
  return isBlack(key) ? place - blackWidth / 2 : place;
}

export function keyBox(key: number, range: KeyRange): KeyBox {
  const whites = leftEdge(range.last) + 1 - leftEdge(range.first);
  return { left: (leftEdge(key) - leftEdge(range.first)) / whites, width: (isBlack(key) ? blackWidth : 1) / whites };
}

/** Returns the key at a point, given in shares of the keyboard's width and height. Beyond an end it is the key at that end. */
export function keyAt(x: number, y: number, range: KeyRange): number {
  const keys = keysOf(range);
  const covers = (key: number) => {
    const { left, width } = keyBox(key, range);
    return x >= left && x < left + width;
  };
  const black = y < blackLength ? keys.find((key) => isBlack(key) && covers(key)) : undefined;
  return black ?? keys.findLast((key) => !isBlack(key) && keyBox(key, range).left <= x) ?? range.first;
}

/** Returns as many whole octaves as so many white keys hold, around the octave that starts at a C. */
export function rangeAround(c: number, whites: number): KeyRange {
  const mostOctaves = 7;
  const octaves = Math.min(Math.max(Math.floor((whites - 1) / whitesPerOctave), 1), mostOctaves);
  const first = Math.min(Math.max(c - Math.floor(octaves / 2) * octave, 0), highestC - octaves * octave);
  return { first, last: first + octaves * octave };
}

import { readFileSync } from "node:fs";

const floorDb = -200;
/** Tells partials 25 Hz apart at 48 kHz. */
const windowFrames = 8192;
/** The four-term Blackman-Harris window, whose side lobes are at -92 dB. */
const windowTerms = [0.35875, -0.48829, 0.14128, -0.01168];
const window = Float64Array.from({ length: windowFrames }, (_, n) =>
  windowTerms.reduce((sum, term, k) => sum + term * Math.cos((2 * Math.PI * k * n) / windowFrames), 0),
);
const windowSum = window.reduce((sum, weight) => sum + weight);

const decibels = (amplitude: number) => Math.max(floorDb, 20 * Math.log10(amplitude));

/** Returns the frequency of a MIDI key in equal temperament. */
export const hzOfKey = (key: number): number => 440 * 2 ** ((key - 69) / 12);

/** Returns the value that a share of the values do not exceed: 0.5 for the median. */
export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)] ?? NaN;
}

/** A recording. Its levels are in dBFS, and -200 for silence. */
export class Sound {
  constructor(
    readonly rate: number,
    readonly channels: Float64Array[],
  ) {}

  /** Reads a WAV file of integers or of 32-bit floats. */
  static read(path: string): Sound {
    const chunks = chunksOf(readFileSync(path));
    const format = chunks.get("fmt ");
    const data = chunks.get("data");
    if (!format || !data) throw new Error(`${path} is not a WAV file.`);
    const [float, extensible] = [3, 0xfffe];
    const encoding = format.readUInt16LE(format.readUInt16LE(0) === extensible ? 24 : 0);
    const count = format.readUInt16LE(2);
    const bytes = format.readUInt16LE(14) / 8;
    const sample = (at: number) => (encoding === float ? data.readFloatLE(at) : data.readIntLE(at, bytes) / 2 ** (8 * bytes - 1));
    const length = Math.floor(data.length / bytes / count);
    const channel = (c: number) => Float64Array.from({ length }, (_, frame) => sample((frame * count + c) * bytes));
    return new Sound(format.readUInt32LE(4), Array.from({ length: count }, (_, c) => channel(c)));
  }

  /** Returns one channel, counted from 0. */
  channel(index: number): Sound {
    return new Sound(this.rate, this.channels.slice(index, index + 1));
  }

  slice(fromSeconds: number, toSeconds: number): Sound {
    const part = (samples: Float64Array) => samples.subarray(Math.round(fromSeconds * this.rate), Math.round(toSeconds * this.rate));
    return new Sound(this.rate, this.channels.map(part));
  }

  rmsDb(): number {
    const meanSquare = (samples: Float64Array) => samples.reduce((sum, x) => sum + x * x, 0) / samples.length;
    return decibels(Math.sqrt(this.channels.reduce((sum, samples) => sum + meanSquare(samples), 0) / this.channels.length));
  }

  /** Returns a steady partial's amplitude in its louder channel. It is the median over short windows, so a dropout does not count. */
  partialDb(hz: number): number {
    return Math.max(...this.channels.map((samples) => decibels(percentile(amplitudes(samples, hz / this.rate), 0.5))));
  }
}

function amplitudes(samples: Float64Array, cyclesPerFrame: number): number[] {
  if (samples.length < windowFrames) throw new Error(`A partial is measured over at least ${windowFrames} frames.`);
  const found = [];
  for (let start = 0; start + windowFrames <= samples.length; start += windowFrames / 2) {
    let [real, imaginary] = [0, 0];
    window.forEach((weight, n) => {
      const x = weight * (samples[start + n] ?? 0);
      real += x * Math.cos(2 * Math.PI * cyclesPerFrame * n);
      imaginary += x * Math.sin(2 * Math.PI * cyclesPerFrame * n);
    });
    found.push((2 * Math.hypot(real, imaginary)) / windowSum);
  }
  return found;
}

function chunksOf(file: Buffer): Map<string, Buffer> {
  const chunks = new Map<string, Buffer>();
  for (let at = 12; at + 8 <= file.length; ) {
    const size = file.readUInt32LE(at + 4);
    chunks.set(file.toString("latin1", at, at + 4), file.subarray(at + 8, at + 8 + size));
    at += 8 + size + (size % 2);
  }
  return chunks;
}

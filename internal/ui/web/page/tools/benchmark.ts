// Measures the editor, and prints tables. Run it on a quiet machine.
// ONLY names one measurement, FRAMES is JACK's period, and TRIALS is the number of drags that are timed.
import { test } from "../tests/fixture";
import { measureDropouts } from "./bench/dropouts";
import { measureKitLatency, measureLatency } from "./bench/latency";
import { measureLibrary } from "./bench/library";
import { measureSize } from "./bench/size";

const measurements = { latency: measureLatency, kit: measureKitLatency, size: measureSize, dropouts: measureDropouts, library: measureLibrary };

test.use({ periodFrames: Number(process.env.FRAMES ?? 256) });

for (const [name, measure] of Object.entries(measurements)) {
  if (name === (process.env.ONLY ?? name)) test(name, ({ page, synth, jack }) => measure(page, synth, jack));
}

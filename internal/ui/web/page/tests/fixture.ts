// What every spec imports. Each test gets the real program, which plays into a real JACK server.
import { test as base, expect } from "@playwright/test";
import { watchForFaults } from "./rig/faults";
import { Jack } from "./rig/jack";
import { Synth } from "./rig/synth";

export { expect };
export { expectAccessible, settle } from "./rig/look";
export { hzOfKey, Sound } from "./rig/sound";
export { configFolder, patchFolder, views, type Synth, type View } from "./rig/synth";

export const test = base.extend<{ synth: Synth }, { periodFrames: number; jack: Jack }>({
  // A long buffer, so that a busy machine seldom drops one.
  periodFrames: [1024, { scope: "worker", option: true }],

  jack: [
    async ({ periodFrames }, use) => {
      const jack = await Jack.reserve(periodFrames);
      await use(jack);
      await jack.release();
    },
    { scope: "worker" },
  ],

  synth: async ({ jack, context, page }, use, info) => {
    await jack.start(); // the test before may have stopped it
    const synth = new Synth(jack, page);
    const faults = await watchForFaults(context, synth.hosts);
    await use(synth);
    const failed = info.status !== info.expectedStatus;
    if (failed && !page.isClosed()) await page.screenshot({ path: info.outputPath("page.png") });
    const output = await synth.remove();
    if (failed) await info.attach("sideband's output", { body: output });
    expect(faults, "the page's faults").toEqual([]);
    expect(output).not.toMatch(/^(panic:|fatal error:|WARNING: DATA RACE)|http: panic/m);
  },
});

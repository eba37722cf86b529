import { expect, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Synth } from "../../tests/fixture";
import type { Jack } from "../../tests/rig/jack";
import { Knob } from "../../tests/rig/knob";
import { percentile } from "../../tests/rig/sound";
import { Mouse } from "./mouse";
import { Probe, type Timing } from "./probe";
import { ms, printTable } from "./table";

const trials = Number(process.env.TRIALS ?? 100);
const dragPixels = 60;
/** Several frames of the screen, of the server's updates and of the audio, so that a trial falls anywhere in each. */
const scatterMs = 100;

/** With a carrier of 0 Hz a held note is sin(index sin(wt)), which is silent until the index moves. */
const silentUntilMoved = `
[control.knob]
source = "cc74"
target = "layer.probe.index.max"
range = [0, 5]

[layer.probe]
carrier.hz = 0
index.max = 0
`;

/** Times drags of the index, and moves of a MIDI knob that works the same key, in turns. */
export const measureLatency = (page: Page, synth: Synth, jack: Jack) => timeDrags(page, synth, jack, "");

/** The same in the largest factory patch: the first layer is the silent one, and the rest are the drum kit's. */
export function measureKitLatency(page: Page, synth: Synth, jack: Jack): Promise<void> {
  const kit = readFileSync(new URL("../../../../../../patches/factory/drums.toml", import.meta.url), "utf8");
  return timeDrags(page, synth, jack, kit.slice(kit.search(/^\[layer\./m)));
}

async function timeDrags(page: Page, synth: Synth, jack: Jack, otherLayers: string): Promise<void> {
  await synth.start({ sound: "silent.toml", files: { "silent.toml": silentUntilMoved + otherLayers }, view: "design" });
  const knob = new Knob(page, "layer.probe.index.max");
  const { x, y } = await knob.reach();
  const mouse = await Mouse.of(page);
  const sentAt: number[] = [];
  mouse.session.on("Network.webSocketFrameSent", ({ timestamp, response }) => {
    if (response.payloadData.includes('"command":"set"')) sentAt.push(timestamp * 1000);
  });
  await mouse.session.send("Network.enable");
  const drags: Timing[] = [];
  const turns: Timing[] = [];
  synth.noteOn(93); // above the drums

  await Probe.during(jack, synth, async (probe) => {
    const rest = async () => {
      await expect(knob.slider).toHaveAttribute("aria-valuenow", "0");
      await sleep(scatterMs * (1 + Math.random()));
    };
    for (let trial = 0; trial < trials; trial++) {
      await mouse.press(x, y);
      await rest();
      drags.push(await probe.timeToSound(() => mouse.drag(x, y - dragPixels)));
      await mouse.drag(x, y + dragPixels);
      await mouse.release(x, y + dragPixels);

      await rest();
      turns.push(await probe.timeToSound(() => synth.controller(74, 64)));
      await expect(knob.slider).not.toHaveAttribute("aria-valuenow", "0");
      synth.controller(74, 0);
      await rest();
    }
  });

  const whole = ({ causedAt, heardAt }: Timing) => heardAt - causedAt;
  const fromPage = ({ causedAt, heardAt }: Timing) => heardAt - (sentAt.find((at) => at > causedAt) ?? NaN);
  const row = (name: string, times: number[]) => [name, ...[0.5, 0.95, 1].map((share) => ms(percentile(times, share)))];
  printTable(`To the first changed sample, in ${trials} trials at ${jack.periodFrames} frames. This counts one period of output, and no converter. The target is 30 ms.`, [
    ["From", "Median", "95th percentile", "Worst"],
    row("A mouse move, before it is sent to Chromium", drags.map(whole)),
    row("That move's command, as the page sends it", drags.map(fromPage)),
    row("A MIDI controller's bytes, before they are written", turns.map(whole)),
  ]);
}

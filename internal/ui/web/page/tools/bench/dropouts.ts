import type { Page } from "@playwright/test";
import { setTimeout as sleep } from "node:timers/promises";
import type { Message, Sound } from "../../src/protocol";
import type { Synth } from "../../tests/fixture";
import { sampleRate, type Jack } from "../../tests/rig/jack";
import { Knob } from "../../tests/rig/knob";
import { Mouse } from "./mouse";
import { Probe } from "./probe";
import { printTable } from "./table";

const rounds = 6;
const turnMs = 5000;
const chord = [36, 43, 48, 52, 55, 59, 62, 64, 67, 72];
const held = "index.max = 3\nunison.count = 3\nchorus.mix = 0.3\nreverb.mix = 0.3\nlevel = 0.3\n";

/** A load gets ready, and returns the work of one turn, which counts its moves or its commands. */
type Load = (page: Page, synth: Synth) => Promise<() => Promise<number>>;

const loads: Record<string, Load> = {
  "No page": async (page) => {
    await page.goto("about:blank");
    return () => sleep(turnMs, 0);
  },

  "A page whose index is dragged": async (page, synth) => {
    await synth.open(page, "design");
    const { x, y } = await new Knob(page, "index.max").reach();
    const mouse = await Mouse.of(page);
    return async () => {
      let moves = 0;
      await mouse.press(x, y);
      for (const end = performance.now() + turnMs; performance.now() < end; moves++) await mouse.drag(x, y - 50 * Math.sin(moves / 10));
      await mouse.drag(x, y);
      await mouse.release(x, y);
      return moves;
    };
  },

  "A page that floods its socket": async (page, synth) => {
    await synth.open(page, "design");
    await new Knob(page, "index.max").reach();
    return () => page.evaluate(flood, { link: synth.url, lengthMs: turnMs });
  },
};

/** Runs in the page. It sends live edits, and edits that are compiled, as fast as the server answers, and counts those that it took. */
function flood({ link, lengthMs }: { link: string; lengthMs: number }): Promise<number> {
  const unanswered = 1000;
  const url = new URL(link.replace("http", "ws"));
  url.pathname = "/socket";
  const socket = new WebSocket(url);
  let [zone, sent, taken] = [0, 0, 0];
  const send = () => {
    const values = [sent % 2 ? `index.max=${2 + Math.random()}` : `amp.attack=${Math.random() / 100}`];
    socket.send(JSON.stringify({ id: ++sent, command: "set", args: { owner: { kind: "patch", id: zone }, values } }));
  };
  socket.onopen = () => socket.send(JSON.stringify({ command: "watch", args: { topics: ["sound", "patch", "meters", "spectrum"] } }));
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const { id, error, topic, value } = JSON.parse(data) as Message;
    if (topic === "sound" && sent === 0) {
      zone = (value as Sound).zones[0]?.id ?? 0;
      while (sent < unanswered) send();
    } else if (id) {
      if (!error) taken++;
      send();
    }
  };
  return new Promise((resolve, reject) => {
    socket.onclose = ({ reason }) => reject(new Error(`The server ended the flood after ${taken} commands: ${reason}`));
    setTimeout(() => {
      socket.onclose = null;
      socket.close();
      resolve(taken);
    }, lengthMs);
  });
}

/** Counts the cycles that JACK misses under each load. The loads take turns, so the machine's own hiccups fall on all alike. */
export async function measureDropouts(page: Page, synth: Synth, jack: Jack): Promise<void> {
  await synth.launch({ sound: "held.toml", files: { "held.toml": held } });
  for (const key of chord) synth.noteOn(key);
  const results = Object.entries(loads).map(([name, load]) => ({ name, load, xruns: [] as number[], actions: 0 }));

  await Probe.during(jack, synth, async (probe) => {
    for (let round = 0; round < rounds; round++) {
      for (const result of results) {
        const work = await result.load(page, synth);
        await sleep(500); // for the load before to drain
        const before = probe.xruns;
        result.actions += await work();
        result.xruns.push(probe.xruns - before);
      }
    }
  });
  if ((await synth.record()).rmsDb() < -60) throw new Error("The chord has stopped sounding.");

  const seconds = (rounds * turnMs) / 1000;
  const cycles = Math.round((seconds * sampleRate) / jack.periodFrames);
  printTable(`Dropouts under a chord of ${chord.length} notes, in ${seconds} s each: ${cycles} cycles of ${jack.periodFrames} frames.`, [
    ["With", "Edits a second", "Dropouts", "In each turn"],
    ...results.map(({ name, xruns, actions }) => [name, Math.round(actions / seconds), xruns.reduce((a, b) => a + b), xruns.join(" ")]),
  ]);
}

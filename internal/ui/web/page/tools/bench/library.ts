import type { Page } from "@playwright/test";
import { rmSync } from "node:fs";
import { patchFolder, type Synth } from "../../tests/fixture";
import { percentile } from "../../tests/rig/sound";
import { ms, printTable } from "./table";

const sizes = [50, 5000];
const starts = 5;
const searchesPerStart = 5;

const steps = {
  start: "Start, until the link is printed",
  show: "Load the page, until the whole library is listed",
  search: "Search, until the one match shows",
  choose: "Click it, until it is the sound that plays",
};
type Times = Record<keyof typeof steps, number[]>;

/** No title is a part of another. */
const titleOf = (number: number) => `Own${number}x`;

/** Times the library with few of the user's patches and with many, beside the factory's. */
export async function measureLibrary(page: Page, synth: Synth): Promise<void> {
  const piano = await synth.run("patches", "show", "electric-piano");
  const columns: Times[] = [];
  for (const size of sizes) {
    await synth.stop();
    rmSync(synth.path(patchFolder), { recursive: true, force: true });
    for (let i = 0; i < size; i++) synth.write(`${patchFolder}/own-${i}.toml`, piano.replace(/^name = .*/m, `name = "${titleOf(i)}"`));
    const times: Times = { start: [], show: [], search: [], choose: [] };
    for (let start = 0; start < starts; start++) await browse(page, synth, size, times);
    columns.push(times);
  }
  printTable(`The library: medians of ${starts} starts and ${starts * searchesPerStart} searches, with Playwright's own delays. The files are in the system's cache.`, [
    ["Time to", ...sizes.map((size) => `${size} own patches`)],
    ...Object.entries(steps).map(([step, words]) => [words, ...columns.map((times) => ms(percentile(times[step as keyof Times], 0.5)))]),
  ]);
}

async function browse(page: Page, synth: Synth, size: number, times: Times): Promise<void> {
  const time = async (step: keyof Times, work: () => Promise<unknown>) => {
    const began = performance.now();
    await work();
    times[step].push(performance.now() - began);
  };
  await page.goto("about:blank");
  await synth.stop();
  await time("start", () => synth.launch({ audio: false }));
  await time("show", async () => {
    await page.goto(`${synth.url}#library`, { waitUntil: "commit" });
    await page.waitForFunction((size) => {
      const list = document.querySelector("[role=grid]:has([role=row])");
      return Number(list?.ariaRowCount) > size + 100; // the factory has more than that
    }, size);
  });

  for (let i = 0; i < searchesPerStart; i++) {
    const title = titleOf(Math.floor(((i + 0.5) * size) / searchesPerStart));
    await page.getByRole("searchbox", { name: "Search sounds" }).selectText();
    await time("search", async () => {
      await page.keyboard.insertText(title);
      await page.waitForFunction((title) => document.querySelector("[role=grid][aria-rowcount='1']")?.textContent.includes(title), title);
    });
    await page.getByRole("grid").getByText(title).hover();
    await time("choose", async () => {
      await page.mouse.down();
      await page.mouse.up();
      await page.waitForFunction((title) => document.title.startsWith(title), title);
    });
  }
}

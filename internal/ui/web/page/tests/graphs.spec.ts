import type { Locator, Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./fixture";

async function centreOf(locator: Locator): Promise<{ x: number; y: number }> {
  await locator.scrollIntoViewIfNeeded();
  const box = await locator.boundingBox();
  if (!box) throw new Error("It is not shown.");
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** Presses an element and moves the mouse, which stays down. It returns where the mouse then is. */
async function pull(locator: Locator, dx: number, dy: number): Promise<{ x: number; y: number }> {
  const { mouse } = locator.page();
  const { x, y } = await centreOf(locator);
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + dx, y + dy, { steps: 5 });
  return { x: x + dx, y: y + dy };
}

async function type(page: Page, key: string, value: string): Promise<void> {
  const input = page.locator(`[data-key="${key}"] input`);
  await input.fill(value);
  await input.press("Enter");
}

/** Returns the points of some paths in the plot of sidebands, in pixels. */
async function pointsOf(page: Page, selector: string): Promise<{ x: number; y: number }[]> {
  const paths = await page.locator(selector).evaluateAll((all) => all.map((path) => path.getAttribute("d")).join(""));
  return [...paths.matchAll(/[ML]([\d.]+) ([\d.]+)/g)].map(([, x, y]) => ({ x: Number(x), y: Number(y) })).sort((a, b) => a.x - b.x);
}

/** Expects a live peak at the head of each line, and a line at each live peak. */
async function expectLinesOnPeaks(page: Page): Promise<void> {
  const pixels = 3;
  await expect(async () => {
    const [heads, live] = [await pointsOf(page, ".sidebands-stems"), await pointsOf(page, ".sidebands-live")];
    const clearOfFloor = ({ y }: { y: number }) => y < (live[0]?.y ?? 0) - 25;
    const peaks = live.filter((point) => clearOfFloor(point) && live.every(({ x, y }) => Math.abs(x - point.x) > 2 * pixels || y >= point.y));
    const lone = (some: typeof heads, others: typeof heads) => some.filter((a) => !others.some((b) => Math.abs(a.x - b.x) <= pixels && Math.abs(a.y - b.y) <= pixels));
    expect(peaks.length).toBeGreaterThan(2);
    expect([lone(heads.filter(clearOfFloor), live), lone(peaks, heads)]).toEqual([[], []]);
  }).toPass({ timeout: 30_000 });
}

/** Drags a file over the page and drops it. */
async function drop(page: Page, name: string, content: Uint8Array | string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([fileName = "", base64 = ""]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], fileName));
      return transfer;
    },
    [name, Buffer.from(content).toString("base64")],
  );
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await expect(page.getByText("Drop a recording to match it")).toBeVisible();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.getByText("Drop a recording to match it")).toBeHidden();
}

test("the predicted lines follow the note, the index and the ratio, and meet the live peaks", async ({ page, synth }) => {
  const files = { "pair.toml": "modulator.ratio = 2\nindex = { max = 1, velocity = 0.3 }\nfilter = { cutoff = 1500, q = 3 }\n" };
  await synth.start({ sound: "pair.toml", view: "design", files, flags: ["--transpose", "3", "--gain", "-6"] });
  const figure = page.getByRole("figure", { name: "Sidebands" });
  await expect(figure).toContainText("C4 at velocity 100, at its fullest");
  await expect(figure).toContainText("the odd harmonics");

  synth.noteOn(54, 80);
  await expect(figure.getByRole("img")).toHaveAccessibleName(/F#3 at velocity 80, as it sounds now.*Carrier, joined by a reflected one: 220 Hz/);
  await expectLinesOnPeaks(page);

  const few = (await pointsOf(page, ".sidebands-stems")).length;
  await pull(page.locator(`[data-key="index.max"]`).getByRole("slider"), 0, -40);
  await expect.poll(async () => (await pointsOf(page, ".sidebands-stems")).length).toBeGreaterThan(few + 2);
  await page.mouse.up();
  await expectLinesOnPeaks(page);

  await type(page, "index.max", "2");
  await type(page, "modulator.ratio", "1.414");
  await expect(figure).toContainText("Inharmonic");
  await expect(figure.getByRole("img")).toHaveAccessibleName(/Sideband −1, reflected: 91 Hz/);
  await expectLinesOnPeaks(page);

  const filter = page.getByRole("slider", { name: "Filter curve" });
  await pull(filter, -30, -12);
  await page.mouse.up();
  await expect(filter).toHaveAttribute("aria-valuetext", /^Cutoff \d{3} Hz, resonance [6-9]/);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(filter).toHaveAttribute("aria-valuetext", "Cutoff 1500 Hz, resonance 3");
});

test("an envelope is dragged, turned into points, held and looped, and each drag is one undo", async ({ page, synth }) => {
  await synth.start({ sound: "pad.toml", view: "design", files: { "pad.toml": "amp = { decay = 0.2, sustain = 0.5 }\n" } });
  const amp = page.getByRole("group", { name: "Amplitude envelope", exact: true });
  const handle = (name: string) => amp.getByRole("slider", { name: `Amplitude ${name}`, exact: true });
  const undo = page.getByRole("button", { name: "Undo" });

  const decay = handle("decay handle");
  const finger = await pull(decay, 25, 20);
  await expect(decay).toHaveAttribute("aria-valuetext", /level 0\.2\d$/);
  await expect.poll(async () => Math.abs((await centreOf(decay)).x - finger.x)).toBeLessThan(2);
  await page.mouse.up();
  await undo.click();
  await expect(decay).toHaveAttribute("aria-valuetext", "200 ms, level 0.5");
  await expect(undo).toBeDisabled();

  await amp.getByRole("radio", { name: "Points" }).click();
  const last = handle("point 7 handle");
  await pull(last, 0, -20);
  await page.mouse.up();
  await expect(last).toHaveAttribute("aria-valuetext", /^202 ms, level 0\.7\d$/);
  await undo.click();
  await expect(last).toHaveAttribute("aria-valuetext", "202 ms, level 0.5");

  // The hold's flag is dragged to the peak, which the keys then lower to a quarter.
  const [hold, peak] = [handle("hold point"), handle("point 2 handle")];
  await pull(hold, (await centreOf(peak)).x - (await centreOf(last)).x, 0);
  await page.mouse.up();
  await expect(hold).toHaveAttribute("aria-valuetext", "point 2");
  await peak.press("ArrowDown");
  await expect(peak).toHaveAttribute("aria-valuetext", "2 ms, level 0.95");
  await peak.press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.type("0.25\n");
  await expect(peak).toHaveAttribute("aria-valuetext", "2 ms, level 0.25");
  await expect(peak).toBeFocused();
  synth.controller(7, 127);
  synth.noteOn(69, 127);
  await expect.poll(async () => (await synth.record()).partialDb(440), { timeout: 30_000 }).toBeCloseTo(-24, 0);
  synth.noteOff(69);

  await amp.getByRole("radio", { name: "Loop" }).click();
  await handle("loop end").press("ArrowRight");
  await expect(handle("loop end")).toHaveAttribute("aria-valuetext", "point 3");
  await pull(handle("loop start"), 300, 0);
  await page.mouse.up();
  await expect(handle("loop start")).toHaveAttribute("aria-valuetext", "point 2");
  await amp.getByRole("button", { name: "Add a point after amplitude point 2" }).click();
  await expect(handle("loop end")).toHaveAttribute("aria-valuetext", "point 4");
  await handle("point 1 handle").press("Delete");
  await expect(handle("loop start")).toHaveAttribute("aria-valuetext", "point 1");
  await expectAccessible(page);
});

test("a dropped recording opens as a patch, a match can be cancelled, and a bad file gets words", async ({ page, synth }) => {
  test.slow();
  const files = { "reed.toml": "modulator.ratio = 2\nindex.max = 3\n" };
  await synth.start({ sound: "bell", view: "library", files });
  const report = page.getByRole("region", { name: "Match" });
  const rendered = async (...args: string[]) => {
    await synth.run("render", "--patch", "reed.toml", ...args, "-o", "note.wav");
    return readFileSync(synth.path("note.wav"));
  };
  const note = await rendered("--note", "A3", "--hold", "0.3");

  await drop(page, "notes.wav", "This is no sound at all.");
  await expect(report.getByRole("alert")).toContainText("Not a WAV file");
  await drop(page, "quiet.wav", Buffer.from(note).fill(0, note.indexOf("data") + 8));
  await expect(report.getByRole("alert")).toContainText("It is silent");
  await drop(page, "chord.wav", await rendered("--note", "C4,E4,G4", "--hold", "0.3", "--set", "index.max=0.3"));
  await expect(report.getByRole("alert")).toHaveText(/^It is a chord .* a single note\.$/, { timeout: 120_000 });
  await drop(page, "broken.toml", "index.max = 5000");
  await expect(report.getByRole("alert")).toContainText("index.max is 5000");

  await drop(page, "long.wav", await rendered("--note", "A3", "--hold", "10"));
  await report.getByRole("button", { name: "Cancel" }).click();
  await expect(report).toBeHidden();

  await synth.run("render", "--patch", "reed.toml", "--note", "A3", "--hold", "0.3", "-o", "note.flac");
  await drop(page, "<b>Reed.toml", readFileSync(synth.path("note.flac")));
  await expect(report).toContainText("<b>Reed is now a patch", { timeout: 120_000 });
  await expect(report).toContainText(/A very close fit.*Hold A3/);
  await expect(page).toHaveTitle("<b>Reed • – Sideband");
  await expect(page.getByRole("figure", { name: "Sidebands" })).toContainText("the odd harmonics");

  synth.write("huge.wav", new Uint8Array(51 << 20));
  await page.locator("input[accept*=wav]").setInputFiles(synth.path("huge.wav"));
  await expect(report.getByRole("alert")).toContainText("the most is 50 MB");
  await expectAccessible(page);
});

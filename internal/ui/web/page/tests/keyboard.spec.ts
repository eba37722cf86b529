import type { Page } from "@playwright/test";
import { expect, hzOfKey, test, type Synth } from "./fixture";
import { fingersOn, pointOf } from "./rig/touch";

const sine = { sound: "sine.toml", files: { "sine.toml": "[index]\nmax = 0\n[amp]\nrelease = 0.01\n" }, view: "organ" } as const;

const key = (page: Page, name: string) => page.locator(`[data-note="${name}"]`);
const expectLit = (page: Page, ...names: string[]) =>
  expect.poll(() => page.locator(".keys-lit").evaluateAll((keys) => keys.map((lit) => lit.getAttribute("data-note")))).toEqual(names);

/** Waits until, of the keys from C3 to C6, just these are heard. It returns the level of the first. */
async function expectHeard(synth: Synth, ...keys: number[]): Promise<number> {
  let level = NaN;
  await expect(async () => {
    const sound = await synth.record();
    const levels = Array.from({ length: 37 }, (_, i) => sound.partialDb(hzOfKey(48 + i)));
    const isPeak = (db: number, i: number) => db > -60 && db > (levels[i - 1] ?? -200) && db > (levels[i + 1] ?? -200);
    expect(levels.flatMap((db, i) => (isPeak(db, i) ? [48 + i] : []))).toEqual(keys);
    level = sound.partialDb(hzOfKey(keys[0] ?? 0));
  }).toPass({ timeout: 30_000 });
  return level;
}

test("the mouse and the letters play their pitches, and leave no note stuck", async ({ page, synth }) => {
  await synth.start(sine);
  const other = await synth.newPage("organ");
  const moveTo = async (name: string, down: number) => {
    const { x, y } = await pointOf(key(page, name), 0.5, down);
    await page.mouse.move(x, y);
  };
  await moveTo("A4", 0.95);
  await page.mouse.down();
  const hard = await expectHeard(synth, 69);
  await moveTo("C♯5", 0.1);
  expect(await expectHeard(synth, 73)).toBeLessThan(hard - 6);
  await page.mouse.up();

  await page.keyboard.down("d");
  await page.keyboard.press("x");
  await page.keyboard.down("g");
  await expectHeard(synth, 64, 79);
  await page.keyboard.up("d");
  await expectLit(other, "G5");
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await expectLit(other);
  await page.keyboard.up("g");

  await page.keyboard.down("Space");
  await page.keyboard.press("a");
  await expectHeard(synth, 72);
  await page.keyboard.up("Space");
  await expect(other.getByRole("button", { name: "Sustain" })).toHaveAttribute("aria-pressed", "false");
  await page.getByRole("button", { name: "Octave down" }).press("Space");
  await expect(page.getByText("Octave C4")).toBeVisible();

  // On a French keyboard the letter in A's place is Q.
  await page.evaluate(() => dispatchEvent(new KeyboardEvent("keydown", { code: "KeyS", key: "s", altKey: true })));
  await page.evaluate(() => dispatchEvent(new KeyboardEvent("keydown", { code: "KeyA", key: "q" })));
  await expectLit(other, "C4");
  await expect(key(page, "C4")).toContainText("Q");
});

test("MIDI shows on the keys and the wheels, and the bend springs back", async ({ page, synth }) => {
  await synth.start(sine);
  const bend = page.getByRole("slider", { name: "Pitch bend" });
  const mod = page.getByRole("slider", { name: "Mod wheel" });
  for (const note of [5, 70]) synth.noteOn(note);
  synth.midi(0xe4, 0, 0);
  synth.controller(1, 90);
  await expectLit(page, "A♯4");
  await expect(page.getByText("← F-1")).toBeVisible();
  await expect(bend).toHaveAttribute("aria-valuenow", "-100");
  await expect(mod).toHaveAttribute("aria-valuenow", "90");

  await mod.press("ArrowUp");
  await expect(mod).toHaveAttribute("aria-valuenow", "98");
  const turning = setInterval(() => synth.controller(1, Date.now() % 10), 20);
  await expect(mod).toHaveAttribute("aria-valuenow", /^\d$/).finally(() => clearInterval(turning));

  synth.noteOff(5);
  const { x, y } = await pointOf(bend);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y - 150);
  await expectHeard(synth, 72);
  await page.mouse.up();
  await expectHeard(synth, 70);
  await expect(bend).toHaveAttribute("aria-valuenow", "0");
});

test("a page that closes lets go of its own keys and pedal alone", async ({ page, synth }) => {
  await synth.start(sine);
  const other = await synth.newPage("organ");
  await page.keyboard.down("a");
  await other.getByRole("button", { name: "Sustain" }).click();
  await other.keyboard.press("k");
  for (const letter of "ag") await other.keyboard.down(letter);
  await expectHeard(synth, 60, 67, 72);
  await other.close();
  await expectHeard(synth, 60);
  await expectLit(page, "C4");
});

test.describe("on a tablet", () => {
  test.use({ hasTouch: true, viewport: { width: 768, height: 1024 } });

  test("fingers play a chord, slide, and are lifted by a cancel", async ({ page, synth }) => {
    await synth.start(sine);
    const touch = await fingersOn(page);
    const on = (...names: string[]) => Promise.all(names.map((name) => pointOf(key(page, name), 0.5, 0.85)));
    await expect(key(page, "C5")).toBeVisible();
    await touch("touchStart", await on("C4", "E4", "G4"));
    await touch("touchMove", await on("C4", "E4", "A♯4"));
    await expectHeard(synth, 60, 64, 70);
    await touch("touchCancel");
    await expectHeard(synth);
  });
});

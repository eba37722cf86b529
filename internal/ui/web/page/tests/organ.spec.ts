import type { Locator, Page } from "@playwright/test";
import { expect, expectAccessible, hzOfKey, test } from "./fixture";
import { fingersOn, pointOf } from "./rig/touch";

const plain = `
[organ]
drawbars = "008000000"
lower = "000800000"
drawbar_map = "korg"
`;

const drawbar = (page: Page, feet: string) => page.getByRole("slider", { name: `Upper manual ${feet} foot drawbar` });
const registration = (page: Page, manual = "Upper manual") => page.getByRole("textbox", { name: `${manual} registration` });

/** Measures how fast a rotor is drawn turning, clockwise, over the first pair of frames that are close enough to tell. */
function drawnRpm(rotor: Locator): Promise<number> {
  return rotor.locator(".rotor-turning").evaluate(async (turning: HTMLElement) => {
    const look = async () => ({ ms: await new Promise(requestAnimationFrame), degrees: parseFloat(turning.style.rotate) || 0 });
    for (let before = await look(); ; ) {
      const after = await look();
      if (after.ms - before.ms < 70) return Math.round((((after.degrees - before.degrees + 900) % 360) - 180) / (after.ms - before.ms) / 0.006) + 0;
      before = after;
    }
  });
}

test.describe("on a tablet", () => {
  test.use({ hasTouch: true, viewport: { width: 1024, height: 768 } });

  test("two fingers pull two drawbars, the partials follow, and one undo takes both back", async ({ page, synth }) => {
    await synth.start({ sound: "plain.toml", files: { "plain.toml": plain }, view: "organ" });
    await expect(registration(page)).toHaveValue("00 8000 000");
    synth.noteOn(69);
    const step = ((await drawbar(page, "8").locator(".drawbar-shaft").boundingBox())?.height ?? 0) / 8;
    const [sub, twelfth] = [await pointOf(drawbar(page, "16"), 0.5, 0.1), await pointOf(drawbar(page, "2⅔"), 0.5, 0.1)];
    const touch = await fingersOn(page);
    await touch("touchStart", [sub, twelfth]);
    for (const share of [0.5, 1]) await touch("touchMove", [{ ...sub, y: sub.y + 6 * step * share }, { ...twelfth, y: twelfth.y + 4 * step * share }]);
    await touch("touchEnd");
    await expect(registration(page)).toHaveValue("60 8040 000");
    await expect(async () => {
      const sound = await synth.record();
      const underRoot = (key: number) => sound.partialDb(440) - sound.partialDb(hzOfKey(key));
      expect(underRoot(57)).toBeCloseTo(6, 0);
      expect(underRoot(88)).toBeCloseTo(12, 0);
    }).toPass({ timeout: 30_000 });
    await page.getByRole("button", { name: /^Undo/ }).click();
    await expect(registration(page)).toHaveValue("00 8000 000");
  });
});

test("digits, tabs and MIDI work the console, and the keys reach the lower manual", async ({ page, synth }) => {
  await synth.start({ sound: "plain.toml", files: { "plain.toml": plain }, view: "organ" });
  await registration(page).fill("99");
  await registration(page).press("Enter");
  await expect(page.getByRole("alert")).toContainText("nine digits");
  await registration(page).fill("83 8000 000");
  await registration(page).press("Enter");
  await expect(drawbar(page, "5⅓")).toHaveAttribute("aria-valuenow", "3");
  await drawbar(page, "5⅓").press("ArrowDown");
  synth.controller(78, 127);
  await expect(registration(page)).toHaveValue("84 8000 008");
  await drawbar(page, "16").dblclick();
  await expect(registration(page)).toHaveValue("04 8000 008");

  await page.getByRole("switch", { name: "Third harmonic percussion" }).click();
  await page.getByRole("switch", { name: "Percussion", exact: true }).click();
  await page.getByRole("radio", { name: "C2" }).click();
  await page.getByRole("switch", { name: "Vibrato and chorus" }).click();
  await page.getByRole("button", { name: "Add pedals" }).click();
  await expect(registration(page, "Pedals")).toHaveValue("80 6000 000");
  await page.keyboard.press("Control+s");
  await expect.poll(() => synth.read("plain.toml")).toContain('pedals = "806000000"');
  expect(synth.read("plain.toml")).toContain('percussion = "second"');
  expect(synth.read("plain.toml")).toContain('scanner = "c2"');
  await page.getByRole("switch", { name: "Vibrato and chorus" }).click();

  await page.getByRole("combobox", { name: "Manual that the keys play" }).selectOption("lower");
  await page.keyboard.down("h");
  await expect(async () => {
    const sound = await synth.record();
    expect(sound.partialDb(440)).toBeGreaterThan(-40);
    expect(sound.partialDb(220)).toBeLessThan(-80);
  }).toPass({ timeout: 30_000 });
  await page.getByRole("slider", { name: "Swell pedal" }).press("Home");
  await expect(page.getByRole("slider", { name: "Swell", exact: true })).toHaveAttribute("aria-valuenow", "0");
  await expectAccessible(page);
});

test("a factory organ is one click away, and its rotors are drawn at the speed of its switch", async ({ page, synth }) => {
  await synth.start({ sound: "bell", view: "organ" });
  await page.getByRole("button", { name: /^Jazz organ/ }).last().click();
  const [horn, drum] = [page.getByRole("figure", { name: "Horn" }), page.getByRole("figure", { name: "Drum" })];
  const expectRpm = async (rotor: Locator, rpm: number) => {
    await expect(rotor.locator("strong")).toHaveText(String(Math.abs(rpm)));
    await expect.poll(() => drawnRpm(rotor)).toBe(rpm);
  };
  await expectRpm(horn, -48);
  await expectRpm(drum, 40);

  synth.controller(1, 127);
  await expect(page.getByRole("radio", { name: "fast" })).toBeChecked();
  await expectRpm(horn, -400);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect.poll(() => drawnRpm(horn)).toBe(0);
  await page.emulateMedia({ reducedMotion: "no-preference" });

  const soft = page.getByRole("switch", { name: "Soft percussion" });
  await soft.dblclick();
  await page.getByRole("radio", { name: "stop" }).click();
  await expectRpm(horn, 0);
  await expect(soft).toBeChecked();
  await page.getByRole("application").press("Space");
  await expect(page.getByRole("radio", { name: "fast" })).toBeChecked();
});

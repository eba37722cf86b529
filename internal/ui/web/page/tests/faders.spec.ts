import type { Page } from "@playwright/test";
import { configFolder, expect, hzOfKey, patchFolder, test, type Synth } from "./fixture";

const files = {
  [`${patchFolder}/plain.toml`]: "[index]\nmax = 0\n",
  [`${patchFolder}/duo.toml`]: '[zone.low]\npatch = "plain"\ngain = -6\n\n[zone.high]\npatch = "plain"\ntranspose = 12\ngain = -6\n',
};
const a3 = 57;
const hz = hzOfKey(a3);

const slider = (page: Page, name: string) => page.getByRole("slider", { name, exact: true });

/** Learns a controller for a control, and then moves it until the control shows a value. */
async function learn(page: Page, synth: Synth, name: string, controller: number, position: number, value: number): Promise<void> {
  await slider(page, name).click({ button: "right" });
  await page.getByRole("menuitem", { name: "MIDI learn" }).click();
  await expect(page.getByText("MIDI learn: move a knob")).toBeVisible();
  await expect
    .poll(async () => {
      synth.controller(controller, position); // the knob is withheld until the engine has the profile
      return Number(await slider(page, name).getAttribute("aria-valuenow"));
    })
    .toBeCloseTo(value, 1);
  await expect(page.getByText(/^Saved .*my-controller/)).toBeVisible();
  // Or the next click would wait for the notices to go.
  await page.getByRole("button", { name: "Dismiss" }).evaluateAll((buttons: HTMLElement[]) => buttons.forEach((button) => button.click()));
}

/** Waits until the upper zone is heard so far from the lower. */
async function expectBalance(synth: Synth, db: number): Promise<void> {
  await expect(async () => {
    const sound = await synth.record();
    expect(sound.partialDb(2 * hz) - sound.partialDb(hz)).toBeCloseTo(db, 0);
  }).toPass({ timeout: 30_000 });
}

test("a zone's transpose, a key that is not live and the tempo learn knobs too", async ({ page, synth }) => {
  await synth.start({ sound: "duo", view: "perform", files });
  await learn(page, synth, "Zone transpose", 20, 48, -12);
  synth.noteOn(a3);
  await expect(async () => {
    const sound = await synth.record();
    expect(sound.partialDb(hz / 2) - sound.partialDb(hz)).toBeGreaterThan(40);
  }).toPass({ timeout: 30_000 });

  await page.getByRole("tab", { name: "Design" }).click();
  await learn(page, synth, "Patch glide", 21, 127, 2);
  await page.getByRole("tab", { name: "Settings" }).click();
  await learn(page, synth, "Master tempo", 22, 0, 30);
  for (const label of ["Zone 1: Transpose", "Glide", "Master: Tempo"]) await expect(page.locator(".profile-control").filter({ hasText: label })).toBeVisible();
});

test("a zone's level and the song's learn faders and follow them, and what is heard is saved", async ({ page, synth }) => {
  await synth.start({ sound: "duo", view: "perform", files });
  const name = "Zone high: level";
  synth.noteOn(a3);
  await learn(page, synth, name, 20, 32, -23.9);
  await expectBalance(synth, -17.9);
  const profile = `${configFolder}/controllers/my-controller.toml`;
  expect(synth.read(profile)).toContain('"zone.2.gain"');

  await slider(page, name).dblclick();
  await expectBalance(synth, 6);

  synth.controller(20, 64);
  await expect(slider(page, name)).toHaveAttribute("aria-valuenow", "-11.9");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect.poll(() => synth.read(`${patchFolder}/duo.toml`)).toContain("gain = -11.9");
  const rendered = (await synth.render("--patch", "duo", "--note", "A3")).slice(0.2, 0.8);
  await expectBalance(synth, rendered.partialDb(2 * hz) - rendered.partialDb(hz));

  await slider(page, name).click({ button: "right" });
  await page.getByRole("menuitem", { name: "Forget cc20" }).click();
  await expect.poll(() => synth.read(profile)).not.toContain("zone.2.gain");

  await learn(page, synth, "Backing level", 21, 64, -11.9);
  await slider(page, "Backing level").dblclick();
  await expect(slider(page, "Backing level")).toHaveAttribute("aria-valuenow", "0");
});

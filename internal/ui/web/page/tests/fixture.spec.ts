import { expect, expectAccessible, hzOfKey, test } from "./fixture";

const sine = "[index]\nmax = 0\n";

test("a key sounds at its pitch, and as loud as render plays it", async ({ synth }) => {
  await synth.start({ sound: "sine.toml", files: { "sine.toml": sine } });
  expect((await synth.record()).rmsDb()).toBeLessThan(-120);

  synth.noteOn(69, 100);
  const rendered = await synth.render("--patch", "sine.toml", "--note", "A4", "--velocity", "100");
  await expect(async () => {
    const heard = await synth.record();
    expect(heard.partialDb(hzOfKey(69))).toBeCloseTo(rendered.slice(0.2, 0.8).partialDb(440), 1);
    expect(heard.partialDb(880)).toBeLessThan(-80);
  }).toPass({ timeout: 30_000 });
});

test("axe's check notices a button with no name", async ({ page }) => {
  await page.setContent(`<html lang="en"><title>Unnamed</title><button></button></html>`);
  await expect(expectAccessible(page)).rejects.toThrow("button-name");
});

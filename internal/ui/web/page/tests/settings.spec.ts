import type { Page } from "@playwright/test";
import { configFolder, expect, expectAccessible, patchFolder, Sound, test, type Synth } from "./fixture";

const config = `${configFolder}/config.toml`;
const sine = { [`${patchFolder}/sine.toml`]: "[index]\nmax = 0\n" };
const audibleDb = -40;

const list = (page: Page, name: string) => page.getByRole("combobox", { name, exact: true });
const card = (page: Page, name: string) => page.getByRole("group", { name, exact: true });

/** Strikes a key until its note is heard at a pitch, and not 12 Hz above or below. */
async function expectPitch(synth: Synth, key: number, hz: number, outputs = [1, 2]): Promise<void> {
  await expect(async () => {
    synth.noteOn(key);
    const sound = await synth.record(1, outputs).finally(() => synth.noteOff(key));
    expect(sound.partialDb(hz)).toBeGreaterThan(audibleDb);
    for (const beside of [hz - 12, hz + 12]) expect(sound.partialDb(beside)).toBeLessThan(sound.partialDb(hz) - 6);
  }).toPass();
}

test("another output and MIDI input play on, are kept beside the user's comments, and serve the next start", async ({ page, synth, jack }) => {
  const original = `# My rig\nmidi = ["${synth.midiPath}", "Keystation"]  # both\n\ndevice = "no such card" # the old one\n`;
  const files = { ...sine, [config]: original };
  await synth.start({ sound: "sine", view: "settings", midi: false, audio: false, flags: ["--record", "take.wav"], files });
  await expect(card(page, "Audio output")).toContainText("No sound");
  await list(page, "Device").selectOption({ label: "system (JACK)" });
  await expect(card(page, "Audio output")).toContainText("Playing on system (JACK)");
  await expect(list(page, "Sample rate")).toBeDisabled();
  await list(page, "Buffer").selectOption("2048");
  await expect(card(page, "Audio output").getByRole("status")).toContainText("2048");
  await list(page, "Outputs").selectOption("2,2");
  await expect.poll(() => synth.read(config)).toContain("outputs");

  const keyboard = page.getByRole("switch", { name: synth.midiPath });
  await expect(page.getByRole("img", { name: "Nothing heard yet" })).toBeVisible();
  synth.noteOn(69);
  await expect(page.getByRole("img", { name: "Has been played" })).toBeVisible();
  await expect.poll(async () => (await synth.record(1, [2])).rmsDb()).toBeGreaterThan(audibleDb);
  await keyboard.click();
  await expect(keyboard).not.toBeChecked();
  synth.noteOn(72);
  await expect.poll(async () => (await synth.record(1, [2])).rmsDb(), "no note is stuck").toBeLessThan(-80);
  await keyboard.click();
  await page.getByRole("switch", { name: "Keystation not plugged in" }).click();
  await expect
    .poll(() => synth.read(config))
    .toBe(`# My rig\nmidi = ["${synth.midiPath}"]  # both\n\ndevice = "system (JACK)" # the old one\nbuffer = 2048\noutputs = [2, 2]\n`);

  await synth.restart({ flags: [] });
  expect(Sound.read(synth.path("take.wav")).rmsDb(), "the take has the note after the change").toBeGreaterThan(-60);
  await expect(list(page, "Outputs")).toHaveValue("2,2");
  await expectPitch(synth, 69, 440, [2]);
  await synth.stop();
  await jack.stop(); // so that the next test has the usual buffer
});

test("A4 and a scale change the pitch, and a mistake in a file is shown by its line", async ({ page, synth }) => {
  await synth.start({ sound: "sine", view: "settings", files: sine });
  const a4 = page.getByRole("textbox", { name: "Tuning a4: value" });
  await a4.fill("415");
  await a4.press("Enter");
  await expectPitch(synth, 69, 415);

  const add = (name: string, content: string) =>
    card(page, "Tuning").locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
  await add("broken.scl", "Broken\n2\n3/2\ntwo\n");
  await expect(card(page, "Tuning").getByRole("alert")).toContainText("broken.scl:4");
  await add("fifths.scl", "Nothing but fifths\n1\n3/2\n");
  await expect(list(page, "Scale")).toHaveValue("fifths.scl");
  await expectPitch(synth, 70, 415 * 1.5);
  expect(synth.read(config)).toBe('a4 = 415\nscale = "tunings/fifths.scl"\n');

  await synth.restart();
  await expect(card(page, "Tuning")).toContainText("Nothing but fifths");
  await expectPitch(synth, 70, 415 * 1.5);
  await list(page, "Scale").selectOption({ label: "Quarter-comma meantone" });
  await expect(page.getByRole("listitem").filter({ hasText: "E♭" })).toContainText("+21");

  synth.write(config, "a4 = high\n");
  await expect(page.getByRole("region", { name: "Config file" })).toContainText("config.toml:1: a4 is high");
  await list(page, "Scale").selectOption({ label: "Equal temperament" });
  await expect(card(page, "Tuning")).toContainText("Twelve equal semitones");
  expect(synth.read(config)).toBe("a4 = high\n");
  await expectAccessible(page);
});

test("the profile learns a knob for the volume, which then moves the page's control", async ({ page, synth }) => {
  await synth.start({ sound: "sine", view: "settings", files: sine });
  await list(page, "Profile").selectOption("nord");
  await expect(card(page, "Controller")).toContainText("Drawbars follow the nord map");
  await list(page, "New control").selectOption({ label: "Volume" });
  const learn = page.getByRole("button", { name: "Learn", exact: true });
  await learn.click();
  await expect(learn).toHaveAttribute("aria-pressed", "true");
  synth.controller(85, 127);
  await expect(card(page, "Controller").getByRole("listitem")).toHaveText(/CC 85\s*Volume/);
  await expect(list(page, "Profile")).toHaveValue("my-nord");
  await expect.poll(() => synth.read(config)).toBe('controller = "my-nord"\n');

  const volume = card(page, "Playing").getByRole("textbox", { name: "Master volume: value" });
  await expect
    .poll(async () => {
      synth.controller(85, 64); // the knob is withheld until the engine has the profile
      return Math.round(parseFloat(await volume.inputValue()));
    })
    .toBe(-12);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Forget Volume" }).click();
  await expect(volume).toHaveValue("0 dB");
  expect(synth.read(`${configFolder}/controllers/my-nord.toml`)).not.toContain("gain");
});

import type { Locator, Page } from "@playwright/test";
import { configFolder, expect, expectAccessible, hzOfKey, patchFolder, test, type Synth } from "./fixture";
import { fingersOn, pointOf } from "./rig/touch";

/** Two sines that tell themselves apart: "high" sounds a twelfth above its key. */
const sines = {
  [`${patchFolder}/plain.toml`]: "[index]\nmax = 0\n",
  [`${patchFolder}/high.toml`]: "[index]\nmax = 0\n[carrier]\nratio = 3\n",
};

const night = `# The night
name = "Night"

# Count it in.
[entry.One]
sound = "plain"
note = "In F"

[entry.Two]
sound = "high"

[entry.Three]
sound = "bell"
`;

/** An organ's A4 that lasts a minute. */
const song = Buffer.from("4d546864000000060000000100014d54726b0000000f00c013009045647880450000ff2f00", "hex");

const button = (scope: Page | Locator, name: string) => scope.getByRole("button", { name, exact: true });
const slider = (page: Page, name: string | RegExp) => page.getByRole("slider", { name });
const entryNames = (page: Page) => page.locator(".entry-name");

async function pickSound(page: Page, opener: string, name: string): Promise<void> {
  await button(page, opener).click();
  await page.getByRole("searchbox").fill(name);
  await page.getByRole("dialog").getByRole("row").filter({ has: page.getByText(name, { exact: true }) }).first().click();
}

async function type(page: Page, name: string, typed: string): Promise<void> {
  await page.getByRole("textbox", { name, exact: true }).fill(typed);
  await page.keyboard.press("Enter");
}

async function drag(page: Page, handle: Locator, dx: number, dy = 0): Promise<void> {
  const { x, y } = await pointOf(handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 8 });
  await page.mouse.up();
}

/** Waits until a partial is heard at a level. */
async function expectLevel(synth: Synth, hz: number, db: number): Promise<void> {
  await expect(async () => expect((await synth.record()).partialDb(hz)).toBeCloseTo(db, 0)).toPass({ timeout: 30_000 });
}

async function renderedLevel(synth: Synth, hz: number, ...args: string[]): Promise<number> {
  return (await synth.render(...args, "--note", "A3", "--velocity", "100")).slice(0.2, 0.8).partialDb(hz);
}

const a3 = 57;
const hz = hzOfKey(a3);

test("a setup made in the page splits where it is dragged, and loads from its file to the same sound", async ({ page, synth }) => {
  await synth.start({ sound: "plain", view: "perform", files: sines });
  const fullDb = await renderedLevel(synth, hz, "--patch", "plain");
  await pickSound(page, "Split", "high");
  const point = slider(page, /^Split point/);
  await expect(point).toHaveAttribute("aria-valuetext", "C4");
  synth.noteOn(a3);
  await expect(page.locator(".zone-key-down")).toHaveCount(1);
  await expectLevel(synth, 3 * hz, fullDb);
  synth.noteOff(a3);

  const octavePixels = ((await page.locator(".zone-keyboard").boundingBox())?.width ?? 0) * (7 / 75);
  await drag(page, point, -octavePixels);
  await expect(page.getByRole("textbox", { name: "Keys to" })).toHaveValue("B2");
  await button(page, "Undo").click();
  await expect(point).toHaveAttribute("aria-valuetext", "C4");
  await button(page, "Redo").click();
  await expect(slider(page, "Zone plain: lowest key")).toHaveAttribute("aria-valuetext", "C3");
  synth.noteOn(a3);
  await expectLevel(synth, hz, fullDb);

  const level = slider(page, "Zone plain: level");
  await drag(page, level, -30);
  await expect(page.locator(".control-edited[data-key=gain]")).toHaveCount(1);
  await type(page, "Keys from", "H2");
  await expect(page.getByRole("alert")).toContainText("a note such as");
  await type(page, "Keys from", "Eb3");
  await expect(slider(page, "Zone plain: lowest key")).toHaveAttribute("aria-valuenow", "51");
  await slider(page, "Zone plain: highest key").press("PageDown");
  await type(page, "Zone name", "Right");
  const gainDb = Number(await slider(page, "Zone right: level").getAttribute("aria-valuenow"));
  expect(gainDb).toBeLessThan(-3);
  await expectLevel(synth, hz, fullDb + gainDb); // the note has been held throughout
  await expectAccessible(page);

  await button(page, "Save").click();
  await type(page, "Name", "duo");
  await expect.poll(() => synth.exists(`${patchFolder}/duo.toml`)).toBe(true);
  expect(synth.read(`${patchFolder}/duo.toml`)).toContain(`[zone.right]\npatch = "plain"\nkeys = ["D#3", "G8"]`);
  expect(await renderedLevel(synth, hz, "--patch", "duo")).toBeCloseTo(fullDb + gainDb, 1);
});

test("a set list made in the page, with a backing song, loads by its name to the same sounds", async ({ page, synth }) => {
  await synth.start({ sound: "plain", view: "perform", files: sines });
  await button(page, "Add this sound").click();
  await pickSound(page, "Add from library", "high");
  await page.locator(".entry-choice").nth(1).click();
  await expect(page.getByRole("textbox", { name: "Entry name" })).toHaveValue("high");
  await type(page, "Entry level: value", "-9");
  await type(page, "Entry transpose: value", "12");
  await page.getByRole("textbox", { name: "Entry note" }).fill("Slowly\nin F");
  await type(page, "Entry name", "Blue Moon");

  await button(page, "Backing song: None").click();
  const chooser = page.getByRole("dialog").locator("input[type=file]");
  await chooser.setInputFiles({ name: "words.mid", mimeType: "audio/midi", buffer: Buffer.from("no song") });
  await expect(page.getByRole("alert")).toContainText("words.mid");
  await chooser.setInputFiles({ name: "moon.mid", mimeType: "audio/midi", buffer: song });
  await button(page, "Play").click();
  const position = page.getByRole("progressbar", { name: "Position in the song" });
  await expect(position).toHaveAttribute("aria-valuetext", /^0:(0[1-9]|[1-5]\d) of 1:00$/);
  expect((await synth.record()).rmsDb()).toBeGreaterThan(-60);
  await button(page, "Pause").click();
  await button(page, "Rewind").click();
  await expect(position).toHaveAttribute("aria-valuetext", "0:00 of 1:00");

  await button(page, "Move Blue Moon").press("ArrowUp");
  await expect(page.getByText("Blue Moon is now 1 of 2.")).toBeAttached();
  await expect(button(page, "Move Blue Moon")).toBeFocused();
  await synth.restart({ sound: undefined, flags: ["--resume"] });
  await button(page, "Save the set list").click();
  await type(page, "Name", "Friday");
  await expect(page.getByRole("heading", { name: "Friday" })).toBeVisible();
  expect(synth.read(`${configFolder}/setlists/Friday.toml`)).toMatch(/Blue Moon.*songs\/moon\.mid.*Slowly\\nin F.*entry\.plain/s);

  const fullDb = await renderedLevel(synth, 3 * hz, "--patch", "high");
  synth.noteOn(a3);
  await expectLevel(synth, 6 * hz, fullDb - 9);
  expect(await renderedLevel(synth, 6 * hz, "--setlist", "friday", "--backing-gain", "-120")).toBeCloseTo(fullDb - 9, 1);
});

test.describe("with a touch screen", () => {
  test.use({ hasTouch: true });

  test("entries are dragged into order while one plays, and their file keeps its comments", async ({ page, synth }) => {
    await synth.start({ view: "perform", flags: ["--setlist", "night.toml"], files: { ...sines, "night.toml": night } });
    synth.noteOn(a3);
    await drag(page, button(page, "Move One"), 0, 110);
    await expect(entryNames(page)).toHaveText(["Two", "Three", "One"]);
    await expect(page.getByText("One is now 3 of 3.")).toBeAttached();
    const fingers = await fingersOn(page);
    await fingers("touchStart", [await pointOf(button(page, "Move Three"))]);
    await fingers("touchMove", [await pointOf(button(page, "Move Two"))]);
    await fingers("touchEnd");
    await expect(entryNames(page)).toHaveText(["Three", "Two", "One"]);
    await expect(page.locator(".entry-playing")).toContainText("One");
    await expectLevel(synth, hz, await renderedLevel(synth, hz, "--patch", "plain"));

    await button(page, "Save the set list").tap();
    await expect.poll(() => synth.read("night.toml")).toMatch(/^# The night\n.*Three.*Two.*# Count it in\.\n\[entry\.One\]/s);
    synth.write("night.toml", night);
    await expect(entryNames(page)).toHaveText(["One", "Two", "Three"]);
  });
});

test("the stage view follows a footswitch, a program change and a page turner, and warns of lost sound", async ({ page, synth, jack }) => {
  const board = `[control.next]\nsource = 82\ntarget = "setlist.next"\n`;
  await synth.start({ view: "perform", flags: ["--setlist", "night.toml", "--controller", "board.toml"], files: { ...sines, "night.toml": night, "board.toml": board } });
  await button(page, "Stage view").click();
  const stage = page.getByRole("dialog", { name: "Stage view" });
  const title = stage.getByRole("heading");
  await expect(stage).toContainText("In F");
  await expect(button(stage, "Next Two")).toBeVisible();
  await expectAccessible(page);

  synth.controller(82, 127);
  await expect(title).toHaveText("Two");
  synth.midi(0xc0, 2);
  await expect(title).toHaveText("Three");
  await expect(button(stage, "End of the set")).toBeDisabled();
  await page.keyboard.press("PageUp");
  await expect(title).toHaveText("Two");
  await button(stage, "Previous One").click();
  await expect(title).toHaveText("One");

  await jack.stop();
  await expect(stage.getByRole("alert")).toContainText("no sound");
  await button(stage, "Leave").click();
  await expect(stage).toBeHidden();
});

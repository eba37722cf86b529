import type { Page } from "@playwright/test";
import { readFileSync, rmSync } from "node:fs";
import { configFolder, expect, expectAccessible, hzOfKey, patchFolder, test } from "./fixture";

const own = (name: string) => `${patchFolder}/${name}.toml`;
const list = (page: Page) => page.getByRole("grid", { name: "Sounds" });
const row = (page: Page, title: string) => list(page).getByRole("row").filter({ has: page.getByText(title, { exact: true }) });
const playing = (page: Page) => page.locator(".sound-picker-name");
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const action = (page: Page, name: string) => page.getByRole("region", { name: "Selected sound" }).getByRole("button", { name, exact: true });
const show = (page: Page, name: string) => page.getByRole("radio", { name: new RegExp(`^${name}`) });
const nameField = (page: Page) => page.getByRole("dialog").getByRole("textbox", { name: "Name" });

async function importText(page: Page, name: string, text: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Import").click();
  await (await chooser).setFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

test("a search finds sounds, and a click, the arrows and Next play them", async ({ page, synth }) => {
  const files = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [own(`t${n}`), `name = "Tone ${n}"\ncategory = "test"\nindex.max = 0\ncarrier.ratio = ${1 + (n % 3)}`]));
  await synth.start({ sound: "bell", view: "library", files });
  await expect(list(page).getByRole("row", { selected: true })).toBeInViewport();
  await page.getByRole("searchbox").fill("tone TEST");
  await expect(list(page)).toHaveAttribute("aria-rowcount", "300");
  await expect(show(page, "Test")).toHaveText("Test300");
  expect(await list(page).getByRole("row").count()).toBeLessThan(150);

  await row(page, "Tone 1").click();
  await expect(playing(page)).toHaveText("Tone 1");
  await page.keyboard.press("ArrowDown");
  await expect(playing(page)).toHaveText("Tone 2");
  synth.noteOn(69);
  await expect(async () => {
    const sound = await synth.record();
    expect(sound.partialDb(3 * hzOfKey(69))).toBeGreaterThan(sound.partialDb(hzOfKey(69)) + 30);
  }).toPass();
  synth.noteOff(69);

  await page.keyboard.press("End");
  await expect(row(page, "Tone 299")).toBeInViewport();
  await expect(playing(page)).toHaveText("Tone 299");
  await button(page, "Next sound").click();
  await expect(row(page, "Tone 0")).toHaveAttribute("aria-selected", "true");

  const other = await synth.newPage("library");
  await show(other, "Favourites").click();
  await row(page, "Tone 4").getByRole("button", { name: "Favourite" }).click();
  await expect(list(other).getByRole("row")).toHaveText([/Tone 4/]);
  await expect(playing(page)).toHaveText("Tone 0");
  expect(JSON.parse(synth.read(`${configFolder}/favourites.json`))).toEqual({ format: 1, sounds: ["t4"] });
});

test("a new sound is edited, kept, saved, duplicated, renamed, deleted and brought back", async ({ page, synth }) => {
  await synth.start({ sound: "bell", view: "library", files: { [own("Taken")]: "level = 0.1" } });
  await button(page, "New").click();
  await page.getByRole("menuitem", { name: "FM sound" }).click();
  const level = page.locator('[data-key="index.max"]').getByRole("textbox");
  await level.fill("7");
  await level.press("Enter");
  await page.getByTitle("Open the library").click();
  await row(page, "Taken").click();
  await expect(playing(page)).toHaveText("Taken");
  await expect(row(page, "New sound").getByRole("img", { name: "edited" })).toBeVisible();
  await row(page, "New sound").click();
  await expect(playing(page)).toHaveText("New sound");

  await page.keyboard.press("Control+s");
  await nameField(page).fill("../up");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("none of /");
  await nameField(page).fill("taken");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("You already have a file named Taken");
  await expectAccessible(page);
  await nameField(page).fill("Glass");
  await page.keyboard.press("Enter");
  await expect(row(page, "Glass")).toHaveAttribute("aria-selected", "true");
  expect(synth.read(own("Glass"))).toContain("max = 7");
  expect(synth.read(own("Taken"))).toBe("level = 0.1");

  await action(page, "Duplicate").click();
  await expect(row(page, "Glass copy")).toHaveAttribute("aria-selected", "true");
  await action(page, "Rename").click();
  await nameField(page).fill("Ice");
  await page.keyboard.press("Enter");
  await expect(playing(page)).toHaveText("Ice");
  await expect(row(page, "Ice")).toHaveAttribute("aria-selected", "true");
  expect(synth.exists(own("Glass copy"))).toBe(false);

  await action(page, "Delete").click();
  await expect(row(page, "Ice")).toHaveCount(0);
  expect(synth.read(own("trash/Ice"))).toContain("max = 7");
  await page.getByRole("main").getByRole("button", { name: "Undo" }).click();
  await expect(row(page, "Ice")).toBeVisible();
  expect(synth.read(own("Ice"))).toContain('name = "Ice"');
});

test("an exported setup is imported without its patch, and a bad import says why", async ({ page, synth }) => {
  const files = { [own("fifth")]: "carrier.ratio = 1.5\nindex.max = 1", [own("pair")]: '[zone.a]\npatch = "fifth"\n[zone.b]\npatch = "flute"' };
  await synth.start({ sound: "pair", view: "library", files });
  const before = await synth.render("--patch", "pair", "--note", "A4");
  const download = page.waitForEvent("download");
  await action(page, "Export").click();
  expect((await download).suggestedFilename()).toBe("pair.toml");

  await row(page, "fifth").click();
  await expect(page.getByRole("heading", { name: "fifth" })).toBeVisible();
  await action(page, "Delete").click();
  await expect(page.getByRole("dialog")).toContainText("used by the setup pair");
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(row(page, "pair")).toContainText("pair.toml:2:");

  await importText(page, "pair.toml", readFileSync(await (await download).path(), "utf8"));
  await expect(page.getByText("Imported pair.toml as pair 2.")).toBeVisible();
  expect((await synth.render("--patch", "pair 2", "--note", "A4")).rmsDb()).toBe(before.rmsDb());

  await importText(page, "torn.toml", "level = 0.5\nindex.max = 2000");
  await expect(page.getByRole("alert")).toContainText("torn.toml:2: index.max is 2000");
  await importText(page, "far.toml", `[zone.a]\npatch = "${synth.path(own("pair"))}"`);
  await expect(page.getByRole("alert")).toContainText(/far.toml:2: .* is a path/);
  expect(synth.exists(own("torn")) || synth.exists(own("far"))).toBe(false);
});

test("a text editor's files come and go by themselves, and markup stays text", async ({ page, synth }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await synth.start({ sound: "bell", view: "library" });
  await show(page, "My sounds").click();
  await expect(page.getByText("Nothing in My sounds")).toBeVisible();
  synth.write(own("mine"), "level = loud");
  await row(page, "mine").click();
  await expect(page.getByRole("alert")).toContainText("mine.toml:1: level");
  await expect(playing(page)).toHaveText("Bell");

  synth.write(own("mine"), `name = "${markup}"\ncategory = "<i>x</i>"\ndescription = "<script>1</script>"`);
  await row(page, markup).click();
  await expect(playing(page)).toHaveText(markup);
  await expect(page.getByRole("region", { name: "Selected sound" })).toContainText("<script>1</script>");
  await expect(page.getByRole("main").locator("img, i, script")).toHaveCount(0);
  await expectAccessible(page);

  rmSync(synth.path(own("mine")));
  await expect(page.getByText("Nothing in My sounds")).toBeVisible();
});

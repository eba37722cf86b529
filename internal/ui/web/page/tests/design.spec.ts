import type { Locator, Page } from "@playwright/test";
import type { Field, Message, Param, Patch } from "../src/protocol";
import { expect, expectAccessible, hzOfKey, patchFolder, test } from "./fixture";
import type { Sound } from "./rig/sound";
import type { Synth } from "./rig/synth";

const file = `${patchFolder}/mine.toml`;
const a4 = 69;

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const slider = (page: Page, name: string) => page.getByRole("slider", { name, exact: true });
const toggle = (page: Page, name: string) => page.getByRole("switch", { name, exact: true });
const shownValue = (page: Page, name: string) => page.getByRole("textbox", { name: `${name}: value`, exact: true });

async function type(page: Page, name: string, value: string): Promise<void> {
  await shownValue(page, name).fill(value);
  await shownValue(page, name).press("Enter");
  await expect(slider(page, name)).toBeFocused();
}

async function dragUp(page: Page, knob: Locator, pixels: number): Promise<void> {
  await knob.hover();
  const { x, y, width, height } = (await knob.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2 - pixels, { steps: 6 });
  await page.mouse.up();
}

async function expectHeard(synth: Synth, check: (heard: Sound) => void): Promise<void> {
  await expect(async () => check(await synth.record())).toPass({ timeout: 30_000 });
}

test("dragging the index changes the spectrum, and is one undo", async ({ page, synth }) => {
  await synth.start({ sound: "mine", view: "design", files: { [file]: "" } });
  synth.noteOn(a4);
  await expectHeard(synth, (heard) => expect(heard.partialDb(440) - heard.partialDb(880)).toBeGreaterThan(60));
  await expect(page.getByRole("region", { name: "Sidebands", exact: true }).first()).toBeInViewport({ ratio: 1 });

  await dragUp(page, slider(page, "Index"), 80);
  await expectHeard(synth, (heard) => expect(heard.partialDb(1320)).toBeGreaterThan(-40));
  const dragged = await shownValue(page, "Index").inputValue();
  await button(page, "Undo").click();
  await expect(shownValue(page, "Index")).toHaveValue("0");
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  await expect(shownValue(page, "Index")).toHaveValue(dragged);

  const tuning = (name: string) => page.getByRole("radiogroup", { name: "Modulator tuning" }).getByRole("radio", { name });
  await slider(page, "Modulator ratio").press("ArrowDown");
  await expect(shownValue(page, "Modulator ratio")).toHaveValue("0.5");
  await type(page, "Modulator ratio", "2.8");
  await expect(tuning("Free")).toBeChecked();
  await tuning("Harmonic").click();
  await expect(shownValue(page, "Modulator ratio")).toHaveValue("3");
  await tuning("Fixed").click();
  await expect(shownValue(page, "Modulator frequency")).toHaveValue("784.9 Hz");
  await button(page, "Undo").click();
  await expect(tuning("Harmonic")).toBeChecked();
});

test("a learned MIDI knob moves the page's control, within the range that the page gives it", async ({ page, synth }) => {
  await synth.start({ sound: "mine", view: "design", files: { [file]: "index.max = 2" } });
  await slider(page, "Index").click({ button: "right" });
  await page.getByRole("menuitem", { name: "MIDI learn", exact: true }).click();
  await expect(page.locator(".control-learning")).toBeVisible();
  synth.controller(21, 10);
  const control = page.getByRole("group", { name: "Control cc21" });
  await expect(control.getByRole("combobox", { name: "Target" })).toHaveValue("index.max");
  const turn = (position: number, value: string) =>
    expect(async () => {
      synth.controller(21, position);
      await expect(shownValue(page, "Index")).toHaveValue(value, { timeout: 500 });
    }).toPass();
  await turn(127, "10");
  await type(page, "From", "4");
  await turn(0, "4");

  await control.getByRole("combobox", { name: "Target" }).selectOption("pan");
  await expect(shownValue(page, "From")).toHaveValue("-1");
  await button(page, "Remove the control cc21").click();
  await expect(control).toBeHidden();
  await expect(shownValue(page, "Index")).toHaveValue("4");
  await button(page, "Add a control").click();
  await expect(page.getByRole("combobox", { name: "Source" })).toHaveValue("cc1");
});

test("a patch made in the page is heard layer by layer, and renders from its file as it was heard", async ({ page, synth }) => {
  await synth.start({ sound: "mine", view: "design", files: { [file]: "" } });
  await button(page, "Add a layer").click();
  await expect(button(page, "Mute layer2")).toBeVisible();
  await type(page, "Carrier ratio", "5");
  await type(page, "Index", "0.8");
  await toggle(page, "Filter").click();
  await type(page, "Filter cutoff", "1.5k");
  await toggle(page, "Equaliser").click();
  await type(page, "Equaliser high", "9");
  await button(page, "Duplicate, rename or remove the layer").click();
  await page.getByRole("menuitem", { name: "Rename layer2" }).click();
  await page.getByRole("textbox", { name: "Name", exact: true }).fill("shine");
  await page.keyboard.press("Enter");
  await expect(button(page, "Mute shine")).toBeVisible();
  await expectAccessible(page);

  synth.noteOn(a4);
  const expectLayers = (main: boolean, shine: boolean) =>
    expectHeard(synth, (heard) => expect([heard.partialDb(440) > -45, heard.partialDb(2200) > -45]).toEqual([main, shine]));
  await expectLayers(true, true);
  await button(page, "Mute shine").click();
  await expectLayers(true, false);
  await button(page, "Solo shine").click();
  await expectLayers(false, true);

  await button(page, "Save").click();
  await expect.poll(() => synth.read(file)).toContain("shine");
  await button(page, "Solo shine").click();
  await button(page, "Mute shine").click();
  await expect(page).not.toHaveTitle(/•/);
  const rendered = (await synth.render("--patch", "mine", "--note", "A4", "--velocity", "100")).slice(0.2, 0.8);
  await expectHeard(synth, (heard) => {
    for (const harmonic of [1, 4, 5, 6]) expect(heard.partialDb(harmonic * hzOfKey(a4))).toBeCloseTo(rendered.partialDb(harmonic * hzOfKey(a4)), 0);
  });
});

test("a drum's layer is found by playing it", async ({ page, synth }) => {
  const kit = "[layer.kick]\nkeys = [36, 36]\n[layer.skin]\nkeys = [38, 38]\n[layer.wires]\nkeys = [38, 40]\n";
  await synth.start({ sound: "mine", view: "design", files: { [file]: kit } });
  const find = button(page, "Show the layer of the last key played");
  const shown = page.locator(".layer-row-shown strong");
  await find.click();
  await expect(page.getByRole("alert")).toContainText(/play a key/i);
  synth.noteOn(38);
  await expect(page.locator(".keys-lit")).toHaveCount(1);
  for (const layer of ["skin", "wires", "skin"]) {
    await find.click();
    await expect(shown).toHaveText(layer);
  }
});

test("vary, the patch's text and a text editor stay in step with the controls", async ({ page, synth }) => {
  await synth.start({ sound: "mine", view: "design", files: { [file]: "# Mine.\nindex.max = 2\n" } });
  await button(page, "TOML").click();
  const text = page.getByRole("textbox", { name: "The patch's TOML" });
  await page.getByRole("combobox", { name: "How far to vary" }).selectOption("A lot");
  await button(page, "Vary").click();
  await expect(shownValue(page, "Index")).not.toHaveValue("2");
  await expect(text).toHaveValue(new RegExp(`# Mine[^]*max = ${await shownValue(page, "Index").inputValue()}`));
  await button(page, "Undo").click();
  await expect(text).toHaveValue("# Mine.\nindex.max = 2\n");

  await text.fill("pan = 0\nindex.max = 2000\n");
  await button(page, "Apply").click();
  await expect(page.getByRole("button", { name: /^Line 2: index.max is 2000/ })).toBeVisible();
  await expectAccessible(page);
  await text.fill('mode = "ring"\n');
  await text.press("Control+Enter");
  await expect(slider(page, "Index")).toBeHidden();

  synth.write(file, "index.max = 7\n");
  await expect(shownValue(page, "Index")).toHaveValue("7");
  await expect(text).toHaveValue("index.max = 7\n");

  await button(page, "Edit the name, category and description").click();
  await page.getByRole("textbox", { name: "Name", exact: true }).fill('"Big" <b>one');
  await page.keyboard.press("Enter");
  await expect(page).toHaveTitle(/^"Big" <b>one •/);
});

test("every field has one control, also of a key or a group that the page has never heard of", async ({ page, synth }) => {
  const novel = { "carrier.fold": "Carrier", "filter.drive": "Filter", "grain.size": "Grain", "flanger.on": "Flanger", "flanger.rate": "Flanger", swing: "Patch" };
  let keys: string[] = [];
  const extend = ({ topic, value }: Message) => {
    const params = value as Record<string, Param | undefined>;
    const patch = value as Patch;
    for (const [key, group] of Object.entries(novel)) {
      const like = params[key.endsWith(".on") ? "reverb.on" : "pan"];
      const field: Field = { owner: patch.owner, key, param: key, number: 1, text: "1" };
      if (topic === "params" && like) params[key] = { ...like, group, label: key };
      if (topic === "patch") (/^(flanger|swing)/.test(key) ? patch.whole : patch.pair).push(field);
    }
    if (topic === "patch") keys = [...patch.pair, ...patch.whole].map(({ key }) => key);
  };
  await page.routeWebSocket(/./, (socket) =>
    socket.connectToServer().onMessage((sent) => {
      const message = JSON.parse(String(sent)) as Message;
      if (message.topic === "params" || message.topic === "patch") extend(message);
      socket.send(JSON.stringify(message));
    }),
  );
  const everything = "[filter]\n[pitch]\ndepth = 1\n[unison]\ncount = 2\n[drive]\n[eq]\n[phaser]\n[chorus]\n[rotary]\n[echo]\n[reverb]\n";
  await synth.launch({ sound: "mine", files: { [file]: everything } });
  await page.goto(`${synth.url}#design`);
  await expect(page.locator('[data-key="filter.decay"]')).toBeVisible();

  // These are reached through a choice, a drawing or a dialog.
  const elsewhere = /\.(hz|beats|points|curve|hold|loop)$|^(name|category|description)$/;
  const drawn = () => page.locator(".design [data-key]").evaluateAll((all) => all.map((control) => control.getAttribute("data-key")).sort());
  await expect.poll(drawn).toEqual(keys.filter((key) => !elsewhere.test(key)).sort());
  expect(keys).toEqual(expect.arrayContaining(Object.keys(novel)));
});

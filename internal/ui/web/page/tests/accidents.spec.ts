import type { Page } from "@playwright/test";
import { expect, patchFolder, test } from "./fixture";
import { Knob } from "./rig/knob";
import { fingersOn, pointOf } from "./rig/touch";

const file = `${patchFolder}/mine.toml`;
const files = { [file]: "level = 0.5\nindex.max = 2\n" };
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("a drag or a typed value does not pass to the sound that a footswitch brings", async ({ page, synth }) => {
  const night = ["bell", "flute", "mine"].map((sound) => `[entry.${sound}]\nsound = "${sound}"\n`).join("");
  await synth.start({ view: "design", flags: ["--setlist", "night.toml"], files: { ...files, "night.toml": night } });
  const level = page.getByRole("slider", { name: "Level of the patch" });
  await level.hover();
  const { x, y } = await pointOf(level);
  await page.mouse.down();
  await page.mouse.move(x + 10, y);
  await expect(page).toHaveTitle(/^Bell •/);
  synth.midi(0xc0, 1);
  await expect(page).toHaveTitle(/^Flute/);
  await page.mouse.move(x + 40, y);
  await page.mouse.up();

  const typed = page.getByRole("textbox", { name: "Level of the patch: value" });
  await typed.fill("0.1");
  await expect(page).toHaveTitle("Flute – Sideband");
  synth.midi(0xc0, 2);
  await expect(typed).toHaveValue("0.5");
});

test("a save holds the value that is being typed, and the focus stays near a button that goes", async ({ page, synth }) => {
  await synth.start({ sound: "mine", view: "design", files });
  await new Knob(page, "modulator.ratio").text.fill("3/2");
  await page.keyboard.press("Control+s");
  await expect.poll(() => synth.read(file)).toContain("ratio = 1.5");

  await button(page, "Add a control").press("Enter");
  await page.getByRole("button", { name: /^Remove the control/ }).press("Enter");
  await expect(page.locator(".control-list:focus-within")).toBeVisible();
  await expect(page.locator(".control-row")).toHaveCount(0);
  await button(page, "Undo").press("Enter");
  await button(page, "Redo").and(page.locator(":enabled")).press("Enter");
  await expect(button(page, "Redo")).toBeDisabled();
  await expect(page.locator(".bar-group:focus")).toBeVisible();

  await page.getByRole("tab", { name: "Perform" }).press("Enter");
  await button(page, "Stage view").press("Enter");
  await expect(page.locator(":fullscreen")).toBeVisible();
  await button(page, "Leave").press("Enter");
  await expect(button(page, "Stage view")).toBeFocused();
});

test("a key that is pressed before the next frame works on what the page shows", async ({ page, synth }) => {
  await synth.start({ sound: "mine", view: "library", files });
  await expect(page).toHaveTitle(/^mine/);
  await page.getByRole("searchbox").fill("bell");
  await expect(page.getByRole("row").first()).toContainText("Bell");
  const selected = await page.locator(".sound-picker-name").evaluateHandle((name) => {
    const watch = (node: Node, run: () => void) => new MutationObserver(run).observe(node, { subtree: true, childList: true, characterData: true });
    const texts: string[] = [];
    watch(name, () => dispatchEvent(new KeyboardEvent("keydown", { key: "s", ctrlKey: true })));
    watch(document.body, () => {
      const input = document.querySelector<HTMLInputElement>("dialog input");
      if (input) texts.push(input.value.slice(input.selectionStart ?? 0, input.selectionEnd ?? 0));
    });
    return texts;
  });
  await page.getByRole("row").first().click();
  const field = page.getByRole("dialog").getByRole("textbox", { name: "Name" });
  await expect(field).toHaveValue(/Bell/);
  expect((await selected.jsonValue())[0], "what the first letter would replace").toBe(await field.inputValue());
});

test.describe("on a tablet", () => {
  test.use({ hasTouch: true, viewport: { width: 768, height: 1024 } });

  test("a swipe over a slider scrolls the view, and a tap that slips turns no knob", async ({ page, synth }) => {
    await synth.start({ sound: "mine", view: "design", files });
    const index = new Knob(page, "index.max");
    const level = page.getByRole("slider", { name: "Level of the patch" });
    const fingers = await fingersOn(page);
    const swipe = async ({ x, y }: { x: number; y: number }, dx: number, dy: number) => {
      await fingers("touchStart", [{ x, y }]);
      for (const share of [0.1, 0.4, 0.7, 1]) await fingers("touchMove", [{ x: x + share * dx, y: y + share * dy }]);
      await fingers("touchEnd");
    };
    await swipe(await pointOf(index.slider), 1, -4);
    await swipe(await pointOf(level), -8, -150);
    await expect(level).not.toBeInViewport();
    await expect(page).toHaveTitle("mine – Sideband");
  });

  test("the tap that follows a flick of a knob, a slider or the keys is not lost", async ({ page, synth }) => {
    await synth.start({ sound: "mine", view: "design", files });
    const fingers = await fingersOn(page);
    const flicks = [
      { of: new Knob(page, "index.max").slider, dx: 0, dy: -15 },
      { of: page.getByRole("slider", { name: "Level of the patch" }), dx: -20, dy: 0 },
      { of: page.locator(".keys"), dx: 30, dy: 0 },
    ];
    for (const { of, dx, dy } of flicks) {
      const { x, y } = await pointOf(of);
      await fingers("touchStart", [{ x, y }]);
      await Promise.all([...[1, 2, 3, 4].map((step) => fingers("touchMove", [{ x: x + step * dx, y: y + step * dy }])), fingers("touchEnd")]);
      await button(page, "Help").tap();
      await expect(page.getByRole("dialog")).toBeVisible();
      await page.keyboard.press("Escape");
    }
  });
});

// What holds for every view.
import type { Page } from "@playwright/test";
import { expect, expectAccessible, patchFolder, settle, test, views, type View } from "./fixture";

const markup = `<img src=x onerror="alert(1)"><b id="injected">&amp;</b>`;
/** Markup, and a word that no line can hold, as a TOML string. */
const hostile = JSON.stringify(`${markup} ${"W".repeat(120)}`);

/** A night's files in which every view has something to show, with the same words wherever any text can stand. */
const gig = (words: string, entry: string) => ({
  [`${patchFolder}/keys.toml`]: `name = ${words}\ncategory = ${words}\ndescription = ${words}\nfilter.cutoff = 900\nreverb.mix = 0.2\n[layer.a]\nindex.max = 2\n[layer.b]\nmodulator.ratio = 14\n`,
  [`${patchFolder}/duo.toml`]: `name = ${words}\ndescription = ${words}\n[zone.left]\npatch = "keys"\nkeys = ["C1", "B3"]\n[zone.right]\npatch = "organ-console"\nkeys = ["C4", "C8"]\n`,
  "night.toml": `name = ${words}\n[entry.${entry}]\nsound = "duo"\nnote = ${words}\n[entry.Encore]\nsound = "keys"\n`,
});
const flags = ["--setlist", "night.toml"];

/** Opens a view by its tab, and waits until it has something to work. */
async function show(page: Page, view: View): Promise<void> {
  await page.getByRole("tab", { name: view }).first().click();
  await page.getByRole("tabpanel", { name: view }).locator("button, input, select, [role=slider]").nth(2).waitFor({ state: "attached" });
  await settle(page);
}

/** Returns how far the page and its view can be scrolled sideways. */
function sidewaysOverflow(page: Page): Promise<number[]> {
  return page.locator("html, header.bar, .shell-view, .shell-keyboard").evaluateAll((all) => all.map((part) => part.scrollWidth - part.clientWidth));
}

test("every view passes axe, in light and dark", async ({ page, synth }) => {
  await synth.start({ files: gig('"Friday"', "Opener"), flags });
  for (const view of views) {
    await test.step(view, async () => {
      await show(page, view);
      await expectAccessible(page);
    });
  }
});

test("every view fits an upright tablet, and shows hostile names and descriptions as text", async ({ page, synth }) => {
  await page.setViewportSize({ width: 768, height: 1024 });
  await synth.start({ files: gig(hostile, JSON.stringify(markup)), flags });
  await expect(page).toHaveTitle(new RegExp(`^${markup.slice(0, 10)}`));
  for (const view of views) {
    await show(page, view);
    await expect(page.getByText(markup).first()).toBeAttached();
    await expect(page.locator("#injected, img[onerror]")).toHaveCount(0);
    expect.soft(await sidewaysOverflow(page), `the overflow of the page, the bar, ${view} and the keyboard`).toEqual([0, 0, 0, 0]);
  }
});

import { expect, test, type Synth } from "./fixture";
import { Knob } from "./rig/knob";

const start = (synth: Synth) => synth.start({ sound: "plain.toml", files: { "plain.toml": "index.max = 2\namp.release = 0.2\n" }, view: "design" });

test("a control takes a typed value in its unit, and shows a mistake beside itself", async ({ page, synth }) => {
  await start(synth);
  const index = new Knob(page, "index.max");
  await index.type("2000");
  await expect(index.frame.getByRole("alert")).toContainText("between 0 and 1000");
  await expect(index.frame.getByRole("alert")).toBeInViewport({ ratio: 1 });
  await expect(index.text).toHaveValue("2000");
  expect(await index.value()).toBe(2);

  await index.type("3,5");
  await expect(index.slider).toHaveAttribute("aria-valuenow", "3.5");
  await expect(index.frame.getByRole("alert")).toHaveCount(0);

  const release = new Knob(page, "amp.release");
  await expect(release.text).toHaveValue("200 ms");
  await release.type("50");
  await expect(release.slider).toHaveAttribute("aria-valuenow", "0.05");
  await expect(release.slider).toBeFocused();
  await release.type("1.5 s");
  await expect(release.slider).toHaveAttribute("aria-valuenow", "1.5");
  await expect(release.text).toHaveValue("1.5 s");
});

test("a late answer takes neither what has been typed since, nor the focus", async ({ page, synth }) => {
  await start(synth);
  const [index, release] = [new Knob(page, "index.max"), new Knob(page, "amp.release")];
  await index.slider.waitFor();
  synth.program.signal("SIGSTOP");
  await release.type("50");
  await index.type("3");
  await index.text.fill("4");
  synth.program.signal("SIGCONT");
  await expect(index.slider).toHaveAttribute("aria-valuenow", "3");
  await expect(index.text).toBeFocused();
  await page.keyboard.type(".5\n");
  await expect(index.slider).toHaveAttribute("aria-valuenow", "4.5");
  await expect(release.text).toHaveValue("50 ms");
});

test("one drag is one undo, a fine drag goes less far, and a double click resets", async ({ page, synth }) => {
  await start(synth);
  const index = new Knob(page, "index.max");
  const undo = page.getByRole("button", { name: "Undo", exact: true });
  await index.dragUp(40);
  await expect.poll(() => index.value()).toBeGreaterThan(4);
  const coarse = (await index.value()) - 2;
  await undo.click();
  await expect(index.slider).toHaveAttribute("aria-valuenow", "2");
  await expect(undo).toBeDisabled();

  await page.keyboard.down("Shift");
  await index.dragUp(40);
  await page.keyboard.up("Shift");
  await expect.poll(() => index.value()).toBeGreaterThan(2);
  expect((await index.value()) - 2).toBeLessThan(coarse / 5);

  await index.slider.dblclick();
  await expect(index.slider).toHaveAttribute("aria-valuenow", "2");
});

test("the keyboard alone reaches a control, steps it, types, undoes, resets and learns a MIDI knob", async ({ page, synth }) => {
  await start(synth);
  const index = new Knob(page, "index.max");
  const { keyboard } = page;
  await index.slider.waitFor();
  const slider = await index.slider.elementHandle();
  for (let tabs = 0; tabs < 60 && !(await slider?.evaluate((element) => element === document.activeElement)); tabs++) await keyboard.press("Tab");
  await expect(index.slider).toBeFocused();

  await keyboard.press("ArrowUp");
  await expect(index.slider).toHaveAttribute("aria-valuenow", "2.2");
  await keyboard.press("Enter");
  await keyboard.type("7");
  await keyboard.press("Enter");
  await expect(index.slider).toHaveAttribute("aria-valuenow", "7");
  await expect(index.slider).toBeFocused();
  await keyboard.press("Delete");
  await expect(index.slider).toHaveAttribute("aria-valuenow", "2");
  await keyboard.press("Control+z");
  await expect(index.slider).toHaveAttribute("aria-valuenow", "7");

  await keyboard.press("Shift+Enter");
  await expect(page.getByRole("menuitem", { name: "MIDI learn", exact: true })).toBeFocused();
  await keyboard.press("Enter");
  await expect(index.frame).toHaveClass(/control-learning/);
  await expect(index.slider).toBeFocused();
  synth.controller(74, 64);
  await expect(index.frame.getByTitle("Moved by cc74")).toBeAttached();
  synth.controller(74, 0);
  await expect(index.slider).toHaveAttribute("aria-valuenow", "0");
  synth.controller(74, 127);
  await expect.poll(() => index.value()).toBeGreaterThanOrEqual(14);
});

test("two pages and a text editor stay in step, and closing a page loses nothing", async ({ page, synth }) => {
  await start(synth);
  const other = await synth.newPage("design");
  const [here, there] = [new Knob(page, "index.max"), new Knob(other, "index.max")];
  await here.type("5");
  await expect(there.slider).toHaveAttribute("aria-valuenow", "5");
  await other.getByRole("button", { name: "Undo", exact: true }).click();
  await expect(here.slider).toHaveAttribute("aria-valuenow", "2");

  synth.write("plain.toml", 'name = "Rewritten"\nindex.max = 4\n');
  for (const each of [page, other]) await expect(each).toHaveTitle("Rewritten – Sideband");
  for (const knob of [here, there]) await expect(knob.slider).toHaveAttribute("aria-valuenow", "4");

  await there.dragUp(20);
  await expect.poll(async () => (await here.value()) > 4 && (await here.value()) === (await there.value())).toBe(true);
  const dragged = await here.value();
  await other.close();
  await page.reload();
  await expect(here.slider).toHaveAttribute("aria-valuenow", `${dragged}`);
  await expect(page).toHaveTitle("Rewritten • – Sideband");
});

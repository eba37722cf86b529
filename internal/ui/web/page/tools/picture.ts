// Takes the README's picture: the Design view, with a held note's sidebands over its spectrum.
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { test } from "../tests/fixture";
import { treeTop } from "../tests/rig/synth";
import { pose } from "./pose";

const sound = "brass";
const key = 57;

test("take the README's picture", async ({ page, synth }) => {
  const [taken, path] = [synth.path("editor.png"), resolve(treeTop, "docs/images/editor.png")];
  await synth.start({ sound, view: "design" });
  await page.locator('[data-key$="index.max"]').first().waitFor();
  await pose(page, synth, [key], taken);
  execFileSync("pngquant", ["--force", "--strip", "--speed", "1", "--output", path, taken]); // 256 colours take a third of the room
  console.log(path);
});

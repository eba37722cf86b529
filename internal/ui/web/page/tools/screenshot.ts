// Takes pictures of the editor. These variables say of what, and a list has commas between its items.
//
//   SOUND    a name or a full path       VIEWS    all by default
//   FLAGS    more flags for the program  SIZES    1440x900,768x1024,1024x768 by default
//   NOTES    MIDI keys to hold: 48,55    SCHEMES  light,dark by default
//   FOLDER   build/screenshots by default, from the top of the tree
import { basename, resolve } from "node:path";
import { test, views } from "../tests/fixture";
import { schemes } from "../tests/rig/look";
import { treeTop } from "../tests/rig/synth";
import { pose } from "./pose";

const list = (variable: string) => process.env[variable]?.split(",").filter(Boolean) ?? [];
const listOr = (variable: string, usual: readonly string[]) => (list(variable).length > 0 ? list(variable) : usual);

function chosen<T extends string>(variable: string, choices: readonly T[]): T[] {
  return listOr(variable, choices).map((item) => {
    const choice = choices.find((choice) => choice === item);
    if (!choice) throw new Error(`${variable} has ${item}; it takes ${choices.join(", ")}.`);
    return choice;
  });
}

test("take screenshots", async ({ page, synth }) => {
  const folder = resolve(treeTop, process.env.FOLDER ?? "build/screenshots");
  const flags = process.env.FLAGS?.split(" ").filter(Boolean);
  for (const sound of listOr("SOUND", ["electric-piano"])) {
    await synth.launch({ sound, flags });
    for (const view of chosen("VIEWS", views)) {
      await synth.open(page, view);
      for (const size of listOr("SIZES", ["1440x900", "768x1024", "1024x768"])) {
        const [width = 0, height = 0] = size.split("x").map(Number);
        await page.setViewportSize({ width, height });
        for (const colorScheme of chosen("SCHEMES", schemes)) {
          await page.emulateMedia({ colorScheme });
          const path = resolve(folder, `${view}-${basename(sound, ".toml")}-${size}-${colorScheme}.png`);
          await pose(page, synth, list("NOTES").map(Number), path);
          console.log(path);
        }
      }
    }
  }
});

import type { Page } from "@playwright/test";
import { settle, type Synth } from "../tests/fixture";

/** Long enough for a note to fill the spectrum's window and reach the page. */
const holdMs = 500;

/** Takes a picture of the page while some keys are held. */
export async function pose(page: Page, synth: Synth, keys: number[], path: string): Promise<void> {
  await settle(page);
  for (const key of keys) synth.noteOn(key);
  await page.waitForTimeout(holdMs);
  await page.screenshot({ path });
  for (const key of keys) synth.noteOff(key);
}

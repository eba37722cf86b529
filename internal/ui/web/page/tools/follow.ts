// Keeps the editor at EDITOR_LINK open for the long soak, and prints what it shows: the output's level and the entry.
// It ends when the page loses its connection, so a page that connects again cannot hide that.
import { expect, test } from "@playwright/test";
import { setTimeout as sleep } from "node:timers/promises";
import { watchForFaults } from "../tests/rig/faults";

const intervalMs = 400;

test("follow", async ({ page, context }) => {
  const link = process.env.EDITOR_LINK;
  if (!link) throw new Error("EDITOR_LINK is not set. Run make soak-long.");
  const faults = await watchForFaults(context, new Set([new URL(link).host]));
  const opened = page.waitForEvent("websocket");
  await page.goto(`${link}#design`); // the view that draws the live spectrum
  const socket = await opened;
  await page.locator(".sound-picker-caption").waitFor();

  while (!socket.isClosed()) {
    const shown = await page.evaluate(() => {
      const levels = [...document.querySelectorAll(".meters-level")].map((meter) => Number(meter.ariaValueNow));
      return `${Math.max(...levels)} dB, ${document.querySelector(".sound-picker-caption")?.textContent}`;
    });
    console.log(`The page shows ${shown}`);
    await sleep(intervalMs);
  }
  expect(faults, "the page's faults").toEqual([]);
});

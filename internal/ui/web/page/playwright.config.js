import { defineConfig } from "@playwright/test";
import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";

/** Finds the system's Chromium, since Playwright's own is a download that no package manager checks. */
function chromium() {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  for (const name of ["chromium", "chromium-browser", "google-chrome"]) {
    for (const folder of (process.env.PATH ?? "").split(delimiter)) {
      try {
        accessSync(join(folder, name), constants.X_OK);
        return join(folder, name);
      } catch {
        // It is not in this folder.
      }
    }
  }
  throw new Error("Chromium is not on PATH. Install it, or give its path in CHROMIUM.");
}

// The tools take pictures and timings with the tests' fixture. They are no tests, so only this variable runs one.
const tool = process.env.SIDEBAND_TOOL;

export default defineConfig({
  testDir: tool ? "tools" : "tests",
  testMatch: tool ? `${tool}.ts` : "*.spec.ts",
  outputDir: `../../../../build/page/${tool ?? "tests"}`,
  workers: 1,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  // A test waits for conditions, so these limits cost time only when it fails.
  timeout: tool ? 0 : 180_000,
  expect: { timeout: 20_000 },
  reporter: tool ? "dot" : "list",
  use: {
    viewport: { width: 1440, height: 900 },
    colorScheme: "dark",
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: chromium(),
      args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
    },
  },
});

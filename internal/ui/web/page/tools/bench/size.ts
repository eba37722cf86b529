import type { Page } from "@playwright/test";
import { settle, type Synth } from "../../tests/fixture";
import { printTable } from "./table";

/** Lists what the browser was sent, as the browser counts it. */
export async function measureSize(page: Page, synth: Synth): Promise<void> {
  await synth.start({ view: "design" });
  await page.getByRole("slider").first().waitFor();
  await settle(page);
  const loaded = await page.evaluate(() =>
    performance
      .getEntries()
      .filter((entry) => entry instanceof PerformanceResourceTiming)
      .map(({ name, encodedBodySize, decodedBodySize }) => ({ name: new URL(name).pathname, sent: encodedBodySize, plain: decodedBodySize })),
  );
  const sum = (part: "sent" | "plain") => loaded.reduce((total, file) => total + file[part], 0);
  const kB = (bytes: number) => `${(bytes / 1000).toFixed(1)} kB`;
  printTable("The page's size. The target is 300 kB as sent.", [
    ["File", "Sent", "Uncompressed"],
    ...[...loaded, { name: "All", sent: sum("sent"), plain: sum("plain") }].map(({ name, sent, plain }) => [name, kB(sent), kB(plain)]),
  ]);
}

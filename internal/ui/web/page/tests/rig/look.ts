import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

export const schemes = ["light", "dark"] as const;
export type Scheme = (typeof schemes)[number];

/** Waits until the fonts have loaded, every transition has ended and the page has been drawn. */
export async function settle(page: Page): Promise<void> {
  await page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    await document.fonts.ready;
    await frame();
    const transitions = document.getAnimations().filter((animation) => animation instanceof CSSTransition);
    await Promise.allSettled(transitions.map((transition) => transition.finished));
    await frame();
  });
}

/** Fails if axe finds a serious or critical fault in the page as it stands, in light or in dark. It leaves the page dark. */
export async function expectAccessible(page: Page): Promise<void> {
  const found: string[] = [];
  for (const colorScheme of schemes) {
    await page.emulateMedia({ colorScheme });
    await settle(page);
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] }); // there are no frames to join
    if (colorScheme !== schemes[0]) axe.withRules(["color-contrast", "link-in-text-block"]); // nothing else depends on colour
    for (const { id, impact, nodes } of (await axe.analyze()).violations) {
      if (impact !== "serious" && impact !== "critical") continue;
      found.push(...nodes.map((node) => `${colorScheme}, ${id}: ${node.target.join(" ")}: ${node.failureSummary}`));
    }
  }
  expect(found, "axe's serious findings").toEqual([]);
}

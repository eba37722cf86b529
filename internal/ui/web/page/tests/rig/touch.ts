import type { Locator, Page } from "@playwright/test";

export interface Point {
  x: number;
  y: number;
}

/** Returns a point of an element, given in shares of its width and height. */
export async function pointOf(element: Locator, across = 0.5, down = 0.5): Promise<Point> {
  const box = await element.boundingBox();
  if (!box) throw new Error("The element is not shown.");
  return { x: box.x + across * box.width, y: box.y + down * box.height };
}

/** Returns a function that puts down, moves or lifts several fingers at once. A finger is known by its place in the list. */
export async function fingersOn(page: Page) {
  const browser = await page.context().newCDPSession(page);
  return (type: "touchStart" | "touchMove" | "touchEnd" | "touchCancel", points: Point[] = []) =>
    browser.send("Input.dispatchTouchEvent", { type, touchPoints: points.map((point, id) => ({ ...point, id })) });
}

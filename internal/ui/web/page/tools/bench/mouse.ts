import type { CDPSession, Page } from "@playwright/test";

/** Drags through Chromium's own protocol. Playwright's mouse asks the page about drag and drop before each move, which takes time. */
export class Mouse {
  private constructor(readonly session: CDPSession) {}

  static async of(page: Page): Promise<Mouse> {
    return new Mouse(await page.context().newCDPSession(page));
  }

  async press(x: number, y: number): Promise<void> {
    await this.session.send("Input.dispatchMouseEvent", { type: "mousePressed", x, y, button: "left", buttons: 1, clickCount: 1 });
  }

  async drag(x: number, y: number): Promise<void> {
    await this.session.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y, button: "left", buttons: 1 });
  }

  async release(x: number, y: number): Promise<void> {
    await this.session.send("Input.dispatchMouseEvent", { type: "mouseReleased", x, y, button: "left", buttons: 0, clickCount: 1 });
  }
}

import type { Locator, Page } from "@playwright/test";

/** One of the kit's knobs, found by its key. */
export class Knob {
  readonly frame: Locator;
  readonly slider: Locator;
  /** The number under it, which can be typed over. */
  readonly text: Locator;

  constructor(
    private readonly page: Page,
    key: string,
  ) {
    this.frame = page.locator(`[data-key="${key}"]`).first();
    this.slider = this.frame.getByRole("slider");
    this.text = this.frame.getByRole("textbox");
  }

  async value(): Promise<number> {
    return Number(await this.slider.getAttribute("aria-valuenow"));
  }

  async type(typed: string): Promise<void> {
    await this.text.fill(typed);
    await this.text.press("Enter");
  }

  /** Puts the mouse on its middle, and returns that place. */
  async reach(): Promise<{ x: number; y: number }> {
    await this.slider.hover();
    const box = await this.slider.boundingBox();
    if (!box) throw new Error("The knob is not shown.");
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  }

  async dragUp(pixels: number): Promise<void> {
    const { x, y } = await this.reach();
    await this.page.mouse.down();
    await this.page.mouse.move(x, y - pixels, { steps: 8 });
    await this.page.mouse.up();
  }
}

import { clamp } from "./taper";

const gap = 6;

/** Moves an element of fixed position under another, or over it if there is no room, and keeps it in the window. */
export function placeBeside(floating: HTMLElement, anchor: Element): void {
  const around = anchor.getBoundingClientRect();
  const { offsetWidth: width, offsetHeight: height } = floating;
  const fitsBelow = around.bottom + height + 2 * gap <= innerHeight;
  floating.style.left = `${clamp(around.left, gap, innerWidth - width - gap)}px`;
  floating.style.top = `${fitsBelow ? around.bottom + gap : Math.max(around.top - height - gap, gap)}px`;
}

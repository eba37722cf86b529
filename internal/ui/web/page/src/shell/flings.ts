/** A finger that slips no further than this is still a tap. */
const tapPixels = 8;

/**
 * Chromium takes a quick drag for a fling even where nothing scrolls, and swallows the next tap as the one that stops it.
 * So after a flick of a drawbar, Silence would do nothing. This tells it that such a drag is the page's own.
 */
export function preventUnseenFlings(): void {
  addEventListener("pointerdown", (down) => down.pointerType === "touch" && down.target instanceof Element && claimDrag(down.target, down), true);
}

function claimDrag(element: Element, down: PointerEvent): void {
  const actions = touchActionsAround(element);
  if (!actions.has("none") && !actions.has("pan-y")) return;
  let isOwn: boolean | undefined;
  const listening = new AbortController();
  const onMove = (event: Event) => {
    const [finger] = (event as TouchEvent).targetTouches;
    if (!finger) return;
    const [across, up] = [Math.abs(finger.clientX - down.clientX), Math.abs(finger.clientY - down.clientY)];
    if (Math.max(across, up) > tapPixels) isOwn ??= actions.has("none") || across > up;
    if (isOwn && event.cancelable) event.preventDefault();
  };
  element.addEventListener("touchmove", onMove, { passive: false, signal: listening.signal });
  for (const end of ["touchend", "touchcancel"]) element.addEventListener(end, () => listening.abort(), { signal: listening.signal });
}

function touchActionsAround(element: Element): Set<string> {
  const actions = new Set<string>();
  for (let around: Element | null = element; around; around = around.parentElement) actions.add(getComputedStyle(around).touchAction);
  return actions;
}

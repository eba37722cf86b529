/**
 * Keeps the place of someone who works by keyboard. When the element that has the focus is removed or disabled,
 * the focus goes to what is left around it. It never goes to another control, which the next key would work.
 */
export function keepFocus(): void {
  /** The element that the keyboard has reached, and then its ancestors. */
  let path: EventTarget[] = [];
  const isLost = () => path[0] instanceof Element && (!path[0].isConnected || path[0].matches(":disabled"));
  const recover = () => {
    if (!isLost()) return;
    const [lost, ...around] = path;
    path = [];
    if (document.activeElement === document.body || document.activeElement === lost) around.some(takeFocus);
  };

  addEventListener("focusin", (event) => (path = (event.target as Element).matches(":focus-visible") ? event.composedPath() : []));
  addEventListener("keydown", (event) => event.key === "Enter" && (path = event.composedPath()), { capture: true });
  addEventListener("pointerdown", () => (path = []), { capture: true });
  // It waits a turn, since a component may know a better place.
  new MutationObserver(() => isLost() && setTimeout(recover)).observe(document.body, { subtree: true, childList: true, attributeFilter: ["disabled"] });
}

function takeFocus(target: EventTarget): boolean {
  if (!(target instanceof HTMLElement) || target.offsetHeight === 0) return false;
  if (!target.hasAttribute("tabindex")) {
    target.tabIndex = -1;
    target.addEventListener("blur", () => target.removeAttribute("tabindex"), { once: true });
  }
  target.focus({ preventScroll: true });
  return document.activeElement === target;
}

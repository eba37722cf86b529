import { useLayoutEffect } from "preact/hooks";

const isForward: Partial<Record<string, boolean>> = { ArrowRight: true, ArrowDown: true, PageDown: true, ArrowLeft: false, ArrowUp: false, PageUp: false };

/** Steps by the keys that page-turner pedals send, wherever the focus is. A pedal that is held down steps once. */
export function usePageTurner(step: (forward: boolean) => void): void {
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent) => {
      const forward = isForward[event.key];
      if (forward === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (!event.repeat) step(forward);
    };
    addEventListener("keydown", listener, true);
    return () => removeEventListener("keydown", listener, true);
  });
}

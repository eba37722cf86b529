import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { currentDrag } from "../../../kit/drags";

/** Returns what `next` makes of the last value, except during a drag, when that stands still. */
export function useSteady<T>(first: T, next: (last: T) => T): T {
  const value = useRef(first);
  const [, redraw] = useState({});
  useLayoutEffect(() => {
    const listening = new AbortController();
    addEventListener("pointerup", () => setTimeout(() => redraw({})), listening);
    return () => listening.abort();
  }, []);
  if (currentDrag() === 0) value.current = next(value.current);
  return value.current;
}

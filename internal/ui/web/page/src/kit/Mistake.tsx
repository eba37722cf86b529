import { useLayoutEffect, useRef } from "preact/hooks";
import { Icon } from "./Icon";
import { placeBeside } from "./place";
import "./Mistake.css";

/** Says in words what went wrong. It shows nothing for "". */
export function Mistake({ words }: { words: string }) {
  if (!words) return null;
  return (
    <p class="mistake" role="alert">
      <Icon name="warning" size={16} />
      <span>{words}</span>
    </p>
  );
}

/** A mistake that floats under its parent, where there is no room for a line. It goes at the next click or scroll. */
export function FloatingMistake({ words, onDismiss }: { words: string; onDismiss: () => void }) {
  const bubble = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!bubble.current?.parentElement) return;
    placeBeside(bubble.current, bubble.current.parentElement);
    const listening = new AbortController();
    const options = { capture: true, passive: true, signal: listening.signal };
    addEventListener("pointerdown", onDismiss, options);
    addEventListener("wheel", onDismiss, options);
    addEventListener("keydown", ({ key }) => key === "Escape" && onDismiss(), options);
    return () => listening.abort();
  });
  if (!words) return null;
  return (
    <div ref={bubble} class="mistake-bubble">
      <Mistake words={words} />
    </div>
  );
}

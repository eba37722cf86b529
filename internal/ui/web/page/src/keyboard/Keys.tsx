import type { TargetedPointerEvent } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { classes } from "../kit/classes";
import { clamp } from "../kit/taper";
import { useStore } from "../link/store";
import { held, lift, press } from "./held";
import { blackLength, isBlack, keyAt, keyBox, keyName, keysOf, octave, type KeyRange } from "./layout";
import "./Keys.css";

interface Props {
  range: KeyRange;
  /** The keys that anyone is playing. */
  down: number[];
  /** The letters that play keys. */
  letters: ReadonlyMap<number, string>;
}

const softest = 24;
const hardest = 127;

/** The keys, which a mouse or any number of fingers can strike and slide over. */
export function Keys({ range, down, letters }: Props) {
  const own = useStore(held);
  const lit = new Set([...down, ...Array.from(own.values(), ({ key }) => key)]);
  const element = useRef<HTMLDivElement>(null);
  // Only this can stop a long press from selecting text or opening a magnifier, which would take the finger away.
  useLayoutEffect(() => element.current?.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false }), []);

  const strike = ({ currentTarget, clientX, clientY, pointerId }: TargetedPointerEvent<HTMLElement>) => {
    const box = currentTarget.getBoundingClientRect();
    const depth = clamp((clientY - box.top) / box.height, 0, 1);
    const key = keyAt((clientX - box.left) / box.width, depth, range);
    if (key !== held.value.get(pointerId)?.key) press(pointerId, key, velocityAt(isBlack(key) ? depth / blackLength : depth));
  };
  const onPointerDown = (event: TargetedPointerEvent<HTMLElement>) => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    strike(event);
  };
  const onLift = ({ pointerId }: PointerEvent) => lift(pointerId);

  return (
    <div
      ref={element}
      class="keys"
      role="application"
      tabIndex={0}
      aria-label={`Keys from ${keyName(range.first)} to ${keyName(range.last)}`}
      aria-description={`The letters ${[...letters.values()].join(" ")} play an octave.`}
      onPointerDown={onPointerDown}
      onPointerMove={(event) => held.value.has(event.pointerId) && strike(event)}
      onPointerUp={onLift}
      onPointerCancel={onLift}
      onLostPointerCapture={onLift}
      onContextMenu={(event) => event.preventDefault()}
    >
      {keysOf(range).map((key) => (
        <Key key={key} number={key} range={range} isLit={lit.has(key)} letter={letters.get(key)} />
      ))}
      <Beyond side="below" keys={[...lit].filter((key) => key < range.first)} />
      <Beyond side="above" keys={[...lit].filter((key) => key > range.last)} />
    </div>
  );
}

/** A key is struck harder towards the player. Its depth runs from 0 at the back to 1. */
function velocityAt(depth: number): number {
  const fullFrom = 0.92;
  return Math.round(softest + (hardest - softest) * Math.min(depth / fullFrom, 1));
}

function Key({ number, range, isLit, letter }: { number: number; range: KeyRange; isLit: boolean; letter?: string }) {
  const { left, width } = keyBox(number, range);
  return (
    <div
      class={classes("keys-key", isBlack(number) ? "keys-black" : "keys-white", isLit && "keys-lit")}
      style={{ left: `${100 * left}%`, width: `${100 * width}%`, height: `${isBlack(number) ? 100 * blackLength : 100}%` }}
      data-note={keyName(number)}
      aria-hidden="true"
    >
      {letter && <span class="keys-letter">{letter}</span>}
      {!isBlack(number) && <span class="keys-name">{number % octave === 0 && keyName(number)}</span>}
    </div>
  );
}

/** Names the notes that are down beyond one end. */
function Beyond({ side, keys }: { side: "below" | "above"; keys: number[] }) {
  const mostNamed = 3;
  if (keys.length === 0) return null;
  const names = keys.length > mostNamed ? `${keys.length} notes` : keys.sort((a, b) => a - b).map(keyName).join(" ");
  return <span class={`keys-beyond keys-${side}`}>{side === "below" ? `← ${names}` : `${names} →`}</span>;
}

import type { ComponentChildren, CSSProperties } from "preact";
import { useRef } from "preact/hooks";
import { keyName, octave } from "../../../keyboard/layout";
import { clamp } from "../../../kit/taper";
import { useDrag } from "../../../kit/useDrag";
import { edgeOf, keyBeginningAt } from "./geometry";

interface Props {
  /** What a screen reader calls it, and what it says in place of the key's name. */
  name: string;
  spoken?: string;
  value: number;
  min: number;
  max: number;
  /** Says that it stands at the right edge of its key. */
  isEnd?: boolean;
  /** Is where a double click puts it. */
  home?: number;
  onMove: (key: number) => void;
  class: string;
  style?: CSSProperties;
  children?: ComponentChildren;
}

const arrows: Partial<Record<string, number>> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, PageUp: octave, PageDown: -octave };

/** A slider whose value is a key. It lies in a `.zone-track`, which is as wide as the keyboard. */
export function KeyHandle({ name, spoken, value, min, max, isEnd, home, onMove, ...rest }: Props) {
  const start = useRef({ share: 0, width: 1 });
  const offset = isEnd ? 1 : 0;
  const moveTo = (key: number) => {
    if (clamp(key, min, max) !== value) onMove(clamp(key, min, max));
  };
  const onPointerDown = useDrag({
    axis: "x",
    start: ({ target }) => (start.current = { share: edgeOf(value + offset), width: (target as Element).closest(".zone-track")?.clientWidth ?? 1 }),
    move: ({ totalX }) => moveTo(keyBeginningAt(start.current.share + totalX / start.current.width) - offset),
  });
  const onKeyDown = (event: KeyboardEvent) => {
    const steps = arrows[event.key];
    const wanted = steps ? value + steps : { Home: min, End: max }[event.key];
    if (wanted === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    moveTo(wanted);
  };
  return (
    <div
      role="slider"
      tabIndex={0}
      aria-label={name}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={value}
      aria-valuetext={spoken ?? keyName(value)}
      onPointerDown={onPointerDown}
      onKeyDown={onKeyDown}
      onDblClick={() => home !== undefined && moveTo(home)}
      {...rest}
    />
  );
}

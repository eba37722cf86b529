import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clamp } from "../kit/taper";
import { useDrag } from "../kit/useDrag";
import { send } from "../link/socket";
import type { WheelName } from "../protocol";
import { onHandsOff, playedManual } from "./held";

export interface WheelKind {
  wheel: WheelName;
  /** What a screen reader calls it. */
  name: string;
  min: number;
  max: number;
  /** Where a double click puts it. */
  rest: number;
  /** Says that it returns there when it is let go. */
  springs?: boolean;
  /** The step of an arrow key. */
  step: number;
  /** The length of a drag through the whole range, in pixels. */
  travel: number;
}

const arrows: Partial<Record<string, number>> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 4, PageDown: -4 };
/** For so long after a move, what the server reports may be an earlier one. */
const echoMs = 400;

/** Returns where a wheel or a pedal stands, and the attributes that make an element work it. */
export function useWheel({ wheel, name, min, max, rest, springs, step, travel }: WheelKind, heard: number) {
  const [own, setOwn] = useState<number>();
  const hand = useRef({ isOn: false, exact: 0, movedAt: 0 }).current;
  const value = own ?? heard;

  // The server's position takes over once it has changed. It never does while the controller profile has the wheel.
  useLayoutEffect(() => {
    if (hand.isOn) return undefined;
    const timer = setTimeout(() => hand.isOn || setOwn(undefined), hand.movedAt + echoMs - performance.now());
    return () => clearTimeout(timer);
  }, [heard, hand]);

  const move = (to: number) => {
    hand.exact = clamp(to, min, max);
    hand.movedAt = performance.now();
    const position = Math.round(hand.exact);
    setOwn(position);
    send("moveWheel", { manual: playedManual.value, wheel, position });
  };
  const letGo = () => {
    const wasOn = hand.isOn;
    hand.isOn = false;
    if (wasOn && springs) move(rest);
  };
  useLayoutEffect(() => onHandsOff(letGo), []);

  const onPointerDown = useDrag({
    start: () => Object.assign(hand, { isOn: true, exact: value }),
    move: ({ dy }) => hand.isOn && move(hand.exact - (dy * (max - min)) / travel),
    end: letGo,
  });
  const targetOf = ({ key, shiftKey }: KeyboardEvent) => {
    const steps = arrows[key];
    return steps ? value + steps * (shiftKey ? 1 : step) : { Home: min, End: max, Delete: rest, Backspace: rest }[key];
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const target = targetOf(event);
    if (target === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    hand.isOn = true;
    move(target);
  };

  const attributes = {
    role: "slider",
    tabIndex: 0,
    "aria-label": name,
    "aria-orientation": "vertical",
    "aria-valuemin": min,
    "aria-valuemax": max,
    "aria-valuenow": value,
    onPointerDown,
    onKeyDown,
    onKeyUp: (event: KeyboardEvent) => targetOf(event) !== undefined && letGo(),
    onBlur: letGo,
    onDblClick: () => move(rest),
    onContextMenu: (event: Event) => event.preventDefault(),
  } as const;
  return { value, share: (value - min) / (max - min), attributes };
}

import { useLayoutEffect, useRef } from "preact/hooks";
import { send } from "../link/socket";
import { onHandsOff, playedManual } from "./held";

export interface Sustain {
  /** Puts the pedal down or lifts it. */
  set: (isDown: boolean) => void;
  /** Lifts it if this page has put it down. */
  letGo: () => void;
}

export function useSustain(): Sustain {
  const isHeld = useRef(false);
  const set = (isDown: boolean) => {
    isHeld.current = isDown;
    send("moveWheel", { manual: playedManual.value, wheel: "sustain", position: isDown ? 127 : 0 });
  };
  const letGo = () => {
    if (isHeld.current) set(false);
  };
  useLayoutEffect(() => onHandsOff(letGo), []);
  return { set, letGo };
}

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isTyping } from "../shell/useShortcut";
import { held, lift, press } from "./held";

/** The letters that play an octave from C, by their places on a US keyboard. They are the terminal panel's. */
export const noteCodes = Array.from("AWSEDFTGYHUJK", (letter) => `Key${letter}`);
export const octaveCodes = ["KeyZ", "KeyX"];
export const velocityCodes = ["KeyC", "KeyV"];
const allCodes = [...noteCodes, ...octaveCodes, ...velocityCodes];

export interface LetterActions {
  /** The key that the first of noteCodes plays. */
  lowest: number;
  velocity: number;
  shiftOctave: (steps: number) => void;
  stepVelocity: (steps: number) => void;
  onSpace: (isDown: boolean) => void;
}

interface LayoutKnower {
  keyboard?: { getLayoutMap?: () => Promise<ReadonlyMap<string, string>> };
}

/** Plays the letters, wherever the focus is. It returns what is printed on the letter that has a code. */
export function useLetters(actions: LetterActions): (code: string) => string {
  const latest = useRef(actions);
  latest.current = actions;
  const [printed, setPrinted] = useState<ReadonlyMap<string, string>>(new Map());

  useLayoutEffect(() => {
    // Where the browser does not tell the layout, each letter is learned as it is pressed.
    (navigator as LayoutKnower).keyboard?.getLayoutMap?.().then(setPrinted, () => undefined);
    const learn = ({ code, key, shiftKey }: KeyboardEvent) => {
      if (key.length === 1 && !shiftKey) setPrinted((known) => (known.get(code) === key ? known : new Map(known).set(code, key)));
    };
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key === "Meta") liftLetters(latest.current); // a Mac reports no letter's release while Command is down
      if (!isForKeyboard(event)) return;
      event.preventDefault();
      if (event.repeat) return;
      learn(event);
      play(event.code, latest.current);
    };
    const onKeyUp = ({ code }: KeyboardEvent) => (code === "Space" ? latest.current.onSpace(false) : lift(code));
    const listening = new AbortController();
    addEventListener("keydown", onKeyDown, { signal: listening.signal });
    addEventListener("keyup", onKeyUp, { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, []);

  return (code) => (printed.get(code) ?? code.slice(-1)).toUpperCase();
}

function isForKeyboard(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTyping(event)) return false;
  if (event.code !== "Space") return allCodes.includes(event.code);
  if (!(event.target instanceof Element)) return true;
  const isChosenAlready = event.target.matches("[role=radio][aria-checked=true], [role=tab][aria-selected=true]");
  return !event.target.closest("dialog") && (isChosenAlready || !event.target.closest("button, select, summary, a"));
}

function play(code: string, { lowest, velocity, shiftOctave, stepVelocity, onSpace }: LetterActions): void {
  if (code === "Space") onSpace(true);
  else if (octaveCodes.includes(code)) shiftOctave(code === octaveCodes[0] ? -1 : 1);
  else if (velocityCodes.includes(code)) stepVelocity(code === velocityCodes[0] ? -1 : 1);
  else press(code, lowest + noteCodes.indexOf(code), velocity);
}

function liftLetters({ onSpace }: LetterActions): void {
  onSpace(false);
  for (const holder of held.value.keys()) {
    if (typeof holder === "string") lift(holder);
  }
}

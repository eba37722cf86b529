// The keys that this page holds down. Each is held by a pointer or a letter, and sounds until its last holder lifts.
import { linkState, send } from "../link/socket";
import { Store } from "../link/store";
import type { KeyLift, ManualName } from "../protocol";

/** The manual that the keys and the wheels play. */
export const playedManual = new Store<ManualName>("upper");

/** The keys by their holders: a pointer's number, or a letter's code. */
export const held = new Store<ReadonlyMap<number | string, KeyLift>>(new Map());

export function press(holder: number | string, key: number, velocity: number): void {
  lift(holder);
  const note = { manual: playedManual.value, key };
  held.value = new Map(held.value).set(holder, note);
  send("pressKey", { ...note, velocity });
}

export function lift(holder: number | string): void {
  const note = held.value.get(holder);
  if (!note) return;
  const others = new Map(held.value);
  others.delete(holder);
  held.value = others;
  if (![...others.values()].some(({ manual, key }) => manual === note.manual && key === note.key)) send("liftKey", note);
}

export function liftAll(): void {
  for (const holder of held.value.keys()) lift(holder);
}

/** Calls letGo whenever the end of a press could go unheard, until the function that is returned is called. */
export function onHandsOff(letGo: () => void): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  addEventListener("blur", letGo, { signal });
  addEventListener("pagehide", letGo, { signal });
  document.addEventListener("visibilitychange", () => document.hidden && letGo(), { signal });
  signal.addEventListener("abort", linkState.subscribe(letGo));
  return () => listening.abort();
}

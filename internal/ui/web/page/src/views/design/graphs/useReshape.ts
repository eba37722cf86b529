import { useRef } from "preact/hooks";
import { currentDrag } from "../../../kit/drags";
import { useCommand, type Command } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import type { Envelope, Reshaping } from "../../../protocol";

export type Change = Omit<Reshaping, "owner" | "table" | "drag">;

/** Sends a change to an envelope, and says whether it was accepted. All those of one drag are one step of undo. */
export type Reshape = (change: Change) => Promise<boolean>;

/** While it waits for an answer, a handle's later changes in a drag replace its earlier ones. */
export function useReshape({ owner, table }: Envelope): [Reshape, Command] {
  const command = useCommand();
  const last = useRef<{ unsent?: Reshaping; answered: Promise<boolean> }>({ answered: Promise.resolve(true) }).current;
  const reshape = (change: Change) => {
    const reshaping = { ...change, owner, table, drag: currentDrag() };
    const { unsent } = last;
    if (reshaping.drag !== 0 && unsent?.drag === reshaping.drag && unsent.action === change.action && unsent.stage === change.stage) {
      Object.assign(unsent, reshaping);
      return last.answered;
    }
    last.unsent = reshaping;
    last.answered = last.answered.then(() => {
      if (last.unsent === reshaping) last.unsent = undefined;
      return command.run(() => call("reshape", reshaping));
    });
    return last.answered;
  };
  return [reshape, command];
}

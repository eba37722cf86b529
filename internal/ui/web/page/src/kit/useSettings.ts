import { useRef } from "preact/hooks";
import { call } from "../link/socket";
import type { Owner, Settings } from "../protocol";
import { currentDrag } from "./drags";
import { isSameOwner } from "./field";
import { useCommand, type Command } from "./useCommand";

export interface Setter extends Command {
  /** Sends settings, such as "amp.attack=0.1". All those of one drag are one step of undo. */
  set: (values: string[]) => Promise<boolean>;
  /** Is run, once the settings so far have been answered. */
  runInTurn: Command["run"];
}

/** Returns a sender of an owner's settings. While it waits for an answer, a drag's later values replace its earlier ones. */
export function useSettings(owner: Owner): Setter {
  const command = useCommand();
  const last = useRef<{ unsent?: Settings; answered: Promise<boolean> }>({ answered: Promise.resolve(true) }).current;

  const set = (values: string[]) => {
    const drag = currentDrag();
    if (drag !== 0 && last.unsent?.drag === drag && isSameOwner(last.unsent.owner, owner)) {
      last.unsent.values = latestOfEachKey([...last.unsent.values, ...values]);
      return last.answered;
    }
    const settings = { owner, values, drag };
    last.unsent = settings;
    last.answered = last.answered.then(() => {
      if (last.unsent === settings) last.unsent = undefined;
      return command.run(() => call("set", settings));
    });
    return last.answered;
  };
  const runInTurn: Command["run"] = (work) => {
    last.unsent = undefined;
    return (last.answered = last.answered.then(() => command.run(work)));
  };
  return { ...command, set, runInTurn };
}

function latestOfEachKey(values: string[]): string[] {
  return [...new Map(values.map((value) => [value.split("=", 1)[0], value])).values()];
}

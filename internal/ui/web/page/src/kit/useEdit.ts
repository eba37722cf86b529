import { useRef, useState } from "preact/hooks";
import { call } from "../link/socket";
import type { Field, Param } from "../protocol";
import { addressOf } from "./field";
import type { Command } from "./useCommand";
import { useSettings } from "./useSettings";
import { readTyped, settingText, shownText } from "./valueText";

/** All that a control can do to its field. */
export interface Edit extends Pick<Command, "run" | "mistake" | "clear"> {
  field: Field;
  param: Param;
  /** The field's number. It runs ahead of the server's during a drag. */
  value: number;
  /** The value with its unit. */
  text: string;
  /** Sets a number, or the position of a choice or a switch. */
  set: (value: number) => void;
  /** Sets what a person has typed. An empty text removes the key. */
  type: (typed: string) => Promise<boolean>;
  step: (steps: number) => void;
  reset: () => void;
}

export function useEdit(field: Field, param: Param): Edit {
  const { set: send, run, runInTurn, mistake, clear } = useSettings(field.owner);
  const [ahead, setAhead] = useState<number>();
  const sent = useRef(0);

  const set = (value: number) => {
    const mine = ++sent.current;
    setAhead(value);
    void send([`${field.key}=${settingText(param, value)}`]).then(() => {
      if (sent.current === mine) setAhead(undefined);
    });
  };
  const type = (typed: string) => {
    const isNumber = param.kind === "number" || param.kind === "integer";
    return send([`${field.key}=${isNumber ? readTyped(typed, param.unit, field.number) : typed}`]);
  };
  return {
    field,
    param,
    value: ahead ?? field.number,
    text: shownText(field, param, ahead),
    set,
    type,
    step: (steps) => void run(() => call("step", { ...addressOf(field), steps })),
    reset: () => void runInTurn(() => call("reset", addressOf(field))),
    run,
    mistake,
    clear,
  };
}

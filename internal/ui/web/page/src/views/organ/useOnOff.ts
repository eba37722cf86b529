import { useRef, useState } from "preact/hooks";
import type { Edit } from "../../kit/useEdit";

/**
 * Splits a choice that may be "off" into a switch and a selector, as a console has them.
 * The patch keeps no selection while it is off, so that is remembered here.
 */
export function useOnOff({ param: { choices }, value, set }: Edit) {
  const [, redraw] = useState({});
  const selected = useRef(choices.length - 1);
  const off = choices.indexOf("off");
  const isOn = value !== off;
  if (isOn) selected.current = value;
  return {
    isOn,
    selected: choices[selected.current],
    turn: (on: boolean) => set(on ? selected.current : off),
    /** Moves the selector, and leaves the switch as it is. */
    select: (choice: string) => {
      selected.current = choices.indexOf(choice);
      if (isOn) set(selected.current);
      else redraw({});
    },
  };
}

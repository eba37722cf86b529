import { useParam } from "../../../kit/field";
import { FloatingMistake } from "../../../kit/Mistake";
import { TypedValue } from "../../../kit/TypedValue";
import { useSettings } from "../../../kit/useSettings";
import type { Field } from "../../../protocol";
import { Labelled } from "../Labelled";

/** Returns the two ends of a field such as "[C2, B3]", or undefined for any other. */
export function endsOf(field: Field): [string, string] | undefined {
  const [, low, high] = /^\[([^,"]+), ([^,"]+)\]$/.exec(field.text) ?? [];
  return low === undefined || high === undefined ? undefined : [low, high];
}

/** A range whose ends are typed. */
export function RangeField({ field, ends: [low, high] }: { field: Field; ends: [string, string] }) {
  const param = useParam(field);
  const { set, mistake, clear } = useSettings(field.owner);
  if (!param) return null;
  const commit = (from: string, to: string) => set([`${field.key}=[${from.trim() || param.min}, ${to.trim() || param.max}]`]);
  return (
    <Labelled label={param.label} help={param.help} class="range-field">
      <TypedValue name={`${param.label} from`} text={low} onCommit={(typed) => commit(typed, high)} />
      <span class="hint">to</span>
      <TypedValue name={`${param.label} to`} text={high} onCommit={(typed) => commit(low, typed)} />
      <FloatingMistake words={mistake} onDismiss={clear} />
    </Labelled>
  );
}

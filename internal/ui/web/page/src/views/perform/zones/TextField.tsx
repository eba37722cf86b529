import { useParam } from "../../../kit/field";
import { FloatingMistake } from "../../../kit/Mistake";
import { TypedValue } from "../../../kit/TypedValue";
import { useSettings } from "../../../kit/useSettings";
import type { Field } from "../../../protocol";
import { Labelled } from "../Labelled";

const placeholders: Partial<Record<string, string>> = { input: "Every input", set: "None" };

/** A zone's text, which says what it means to leave it empty. */
export function TextField({ field }: { field: Field }) {
  const param = useParam(field);
  const { set, mistake, clear } = useSettings(field.owner);
  if (!param) return null;
  return (
    <Labelled label={param.label} help={param.help}>
      <TypedValue name={param.label} text={field.text} placeholder={placeholders[field.key]} onCommit={(typed) => set([`${field.key}=${typed}`])} />
      <FloatingMistake words={mistake} onDismiss={clear} />
    </Labelled>
  );
}

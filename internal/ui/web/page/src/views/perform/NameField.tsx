import { FloatingMistake } from "../../kit/Mistake";
import { TypedValue } from "../../kit/TypedValue";
import { useCommand } from "../../kit/useCommand";
import { Labelled } from "./Labelled";

/** The name of a zone or an entry, which can be typed over. */
export function NameField({ of, name, rename }: { of: string; name: string; rename: (name: string) => Promise<unknown> }) {
  const { run, mistake, clear } = useCommand();
  return (
    <Labelled label="Name" class="name-field">
      <TypedValue name={`${of} name`} text={name} onCommit={(typed) => run(() => rename(typed))} />
      <FloatingMistake words={mistake} onDismiss={clear} />
    </Labelled>
  );
}

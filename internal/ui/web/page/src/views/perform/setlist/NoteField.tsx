import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { FloatingMistake } from "../../../kit/Mistake";
import { useSettings } from "../../../kit/useSettings";
import type { Field } from "../../../protocol";
import { Labelled } from "../Labelled";

/** An entry's note, which may take several lines. It is sent when the focus leaves it, or its entry or the page goes. */
export function NoteField({ field }: { field: Field }) {
  const { set, mistake, clear } = useSettings(field.owner);
  const [draft, setDraft] = useState<string>();
  const commit = async (typed: string | undefined) => {
    if (typed === undefined || (await set([`${field.key}=${typed.trim()}`]))) setDraft((now) => (now === typed ? undefined : now));
  };
  const latest = useRef({ draft, commit });
  latest.current = { draft, commit };
  useLayoutEffect(() => {
    const leave = () => void latest.current.commit(latest.current.draft);
    addEventListener("pagehide", leave);
    return () => {
      removeEventListener("pagehide", leave);
      leave();
    };
  }, []);
  return (
    <Labelled label="Note for the stage view" class="note-field">
      <textarea
        class="input"
        aria-label="Entry note"
        placeholder="Key, count-in, who takes the solo…"
        value={draft ?? field.text}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onBlur={() => void commit(draft)}
      />
      <FloatingMistake words={mistake} onDismiss={clear} />
    </Labelled>
  );
}

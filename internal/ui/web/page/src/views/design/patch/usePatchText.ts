import { useEffect, useState } from "preact/hooks";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import type { LineMistake } from "../../../protocol";

/** During a drag, the text waits for a rest of this long. */
const restMilliseconds = 120;

/** What has been typed and not applied, by zone. It outlasts the panel. */
const drafts = new Map<number, string>();

/** Returns a zone's patch as text, which follows every edit until it is typed in. */
export function usePatchText(zone: number, revision: number) {
  const [heard, setHeard] = useState<string>();
  const [draft, setDraft] = useState(drafts.get(zone));
  const [mistakes, setMistakes] = useState<LineMistake[]>([]);
  const command = useCommand();

  useEffect(() => {
    let isLatest = true;
    const read = async () => {
      const text = await call("readPatchText", { zone }).catch(() => undefined); // the shell shows a lost link
      if (isLatest && text !== undefined) setHeard(text);
    };
    const timer = setTimeout(() => void read(), restMilliseconds);
    return () => {
      isLatest = false;
      clearTimeout(timer);
    };
  }, [zone, revision]);

  // The server knows nothing of a draft, so the browser asks before the page goes.
  const isTyped = draft !== undefined;
  useEffect(() => {
    if (!isTyped) return;
    const listening = new AbortController();
    addEventListener("beforeunload", (event) => event.preventDefault(), listening);
    return () => listening.abort();
  }, [isTyped]);

  const type = (text: string | undefined) => {
    if (text === undefined) drafts.delete(zone);
    else drafts.set(zone, text);
    setDraft(text);
  };
  const discard = () => {
    type(undefined);
    setMistakes([]);
    command.clear();
  };
  const apply = async (text: string) => {
    const found = await call("applyPatchText", { zone, text });
    setMistakes(found);
    if (found.length > 0 || drafts.get(zone) !== text) return;
    setHeard(text);
    type(undefined);
  };
  return {
    text: draft ?? heard,
    isTyped,
    mistakes,
    failure: command.mistake,
    type,
    discard,
    apply: () => draft !== undefined && void command.run(() => apply(draft)),
  };
}

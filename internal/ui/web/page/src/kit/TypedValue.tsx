import type { TargetedKeyboardEvent, TargetedMouseEvent } from "preact";
import { useRef, useState } from "preact/hooks";
import { isCommandKey } from "../shell/useShortcut";

interface Props {
  /** What a screen reader calls it. */
  name: string;
  text: string;
  /** Takes what was typed, at Enter or when the focus leaves, and says whether that was accepted. */
  onCommit: (typed: string) => Promise<boolean>;
  /** Is called after Escape, or after Enter if the text was accepted. */
  onDone?: () => void;
  placeholder?: string;
  tabIndex?: number;
  class?: string;
}

/** A value of the server's that can be typed over. It follows the server until the first letter is typed. */
export function TypedValue({ name, text, onCommit, onDone, class: look = "input", ...rest }: Props) {
  const [draft, setDraft] = useState<string>();
  const [isRefused, setRefused] = useState(false);
  const unsent = useRef<string | undefined>(undefined);

  const forget = () => {
    unsent.current = undefined;
    setDraft(undefined);
    setRefused(false);
  };
  const commit = async () => {
    const typed = unsent.current;
    unsent.current = undefined;
    if (typed === undefined) return !isRefused;
    const isAccepted = typed === text || (await onCommit(typed));
    setRefused(!isAccepted);
    return isAccepted;
  };
  const onKeyDown = async (event: TargetedKeyboardEvent<HTMLInputElement>) => {
    if (isCommandKey(event, "s")) void commit(); // so that the save holds what is shown
    const isEscape = event.key === "Escape" && (draft !== undefined || onDone !== undefined);
    if (event.isComposing || (event.key !== "Enter" && !isEscape)) return;
    event.preventDefault();
    const input = event.currentTarget;
    // The answer may come after more has been typed, here or elsewhere.
    if (!isEscape && (!(await commit()) || unsent.current !== undefined)) return;
    forget();
    if (document.activeElement === input) onDone?.();
  };
  return (
    <input
      class={look}
      type="text"
      aria-label={name}
      aria-invalid={isRefused}
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      enterkeyhint="done"
      value={draft ?? text}
      onMouseDown={focusWhole}
      onFocus={(event) => event.currentTarget.select()}
      onInput={(event) => setDraft((unsent.current = event.currentTarget.value))}
      onKeyDown={(event) => void onKeyDown(event)}
      onBlur={() => void commit().then(() => unsent.current === undefined && forget())}
      {...rest}
    />
  );
}

/** The first click selects the whole text. Left to itself, WebKit puts a caret there afterwards, and what is typed joins the old value. */
function focusWhole(event: TargetedMouseEvent<HTMLInputElement>): void {
  if (event.button !== 0 || document.activeElement === event.currentTarget) return;
  event.preventDefault();
  event.currentTarget.focus();
}

import type { AriaAttributes } from "preact";
import { classes } from "./classes";
import "./inputs.css";

interface Props extends AriaAttributes {
  /** What a screen reader calls it. */
  name: string;
  /** Shows the name above it too. */
  labelled?: boolean;
  value: string;
  onInput: (value: string) => void;
  onKeyDown?: (event: KeyboardEvent) => void;
  type?: "text" | "search";
  placeholder?: string;
  autofocus?: boolean;
  class?: string;
}

/** A line of text that its parent holds, as in a dialog or a search. */
export function TextInput({ name, labelled, onInput, type = "text", class: extra, ...rest }: Props) {
  return (
    <label class={classes("text-input", extra)}>
      {labelled && <span class="hint">{name}</span>}
      {/* eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- tsc matches no input's attributes to a union of types */}
      <input class="input" type={type as "text"} aria-label={name} autocomplete="off" spellcheck={false} onInput={(event) => onInput(event.currentTarget.value)} {...rest} />
    </label>
  );
}

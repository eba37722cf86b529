import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { classes } from "./classes";
import "./Card.css";

export type Tone = "carrier" | "modulator";

interface Props {
  title: string;
  /** A few words beside the title. */
  note?: string;
  /** Buttons and switches at the right of the title. */
  actions?: ComponentChildren;
  /** Colours the title and the controls. */
  tone?: Tone;
  class?: string;
  children?: ComponentChildren;
}

/** A titled part of a view. Its children stand in a column. */
export function Card({ title, note, actions, tone, class: extra, children }: Props) {
  const id = useId();
  return (
    <section class={classes("card", tone && `card-toned tone-${tone}`, extra)} role="group" aria-labelledby={id}>
      <div class="card-head">
        <h2 id={id}>{title}</h2>
        {note && <span class="hint card-note">{note}</span>}
        {actions && <div class="card-actions">{actions}</div>}
      </div>
      {children}
    </section>
  );
}

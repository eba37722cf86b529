import type { ComponentChildren } from "preact";
import { classes } from "../../kit/classes";
import "./Labelled.css";

/** Puts a caption above something that is no Control, so that it lines up with those. */
export function Labelled({ label, help, class: extra, children }: { label: string; help?: string; class?: string; children: ComponentChildren }) {
  return (
    <div class={classes("labelled", extra)}>
      <span class="hint labelled-caption" title={help}>{label}</span>
      <div class="labelled-body">{children}</div>
    </div>
  );
}

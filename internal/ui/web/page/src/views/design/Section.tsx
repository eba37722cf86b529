import type { ComponentChildren } from "preact";
import "./Section.css";

interface Props {
  title: string;
  note: string;
  /** The switches of its parts. A part that is off has no card. */
  switches?: ComponentChildren;
  children: ComponentChildren;
}

/** Some cards under a heading. */
export function Section({ title, note, switches, children }: Props) {
  return (
    <section class="design-section" aria-label={title}>
      <div class="design-section-head">
        <div class="design-section-title">
          <h2>{title}</h2>
          <p class="hint">{note}</p>
        </div>
        {switches}
      </div>
      <div class="design-cards">{children}</div>
    </section>
  );
}

import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";

/** A group of the console's controls, under an engraved heading. */
export function ConsolePart({ title, children }: { title: string; children: ComponentChildren }) {
  const id = useId();
  return (
    <div class="console-part" role="group" aria-labelledby={id}>
      <h2 id={id} class="organ-heading">
        {title}
      </h2>
      <div class="console-part-controls">{children}</div>
    </div>
  );
}

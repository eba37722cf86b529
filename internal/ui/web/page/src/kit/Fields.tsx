import type { ComponentChildren } from "preact";
import type { Field } from "../protocol";
import { Control } from "./Control";

/** A wrapping row with a control for each field, after any children. */
export function Fields({ fields, children }: { fields: Field[]; children?: ComponentChildren }) {
  return (
    <div class="fields">
      {children}
      {fields.map((field) => (
        <Control key={field.key} field={field} />
      ))}
    </div>
  );
}

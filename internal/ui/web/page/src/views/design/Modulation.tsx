import { Control } from "../../kit/Control";
import { fieldOf } from "../../kit/field";
import { Fields } from "../../kit/Fields";
import type { Field, Patch } from "../../protocol";
import { without } from "./groups";
import "./Modulation.css";

/** The keys of the group Sound that stand between the operators. */
export const modulationParams = ["mode", "shape"];

/** How the modulator acts on the carrier, and how much. Its fields are those of the index. */
export function Modulation({ patch, fields }: { patch: Patch; fields: Field[] }) {
  return (
    <section class="card modulation tone-modulator" role="group" aria-label="Modulation">
      <div class="card-head">
        <Control inline look="select" name="Mode" field={fieldOf(patch.pair, "mode")} />
        <Control inline look="select" name="Shape of the pulse" field={fieldOf(patch.pair, "shape")} />
      </div>
      <div class="modulation-body">
        {fields.length > 0 && (
          <Fields fields={without(fields, "index.max")}>
            <Control size="large" field={fieldOf(fields, "index.max")} />
          </Fields>
        )}
        <p class="hint">{patch.formula}</p>
      </div>
    </section>
  );
}

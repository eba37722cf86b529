import { useId } from "preact/hooks";
import { manualLabels } from "../../keyboard/manuals";
import { Control } from "../../kit/Control";
import type { OrganManual } from "../../protocol";
import { Drawbar } from "./Drawbar";
import "./Manual.css";

/** One manual's drawbars, and their registration in digits. */
export function Manual({ manual: { name, digits, drawbars, reach } }: { manual: OrganManual }) {
  const id = useId();
  const title = manualLabels[name];
  // Organists write a registration in groups of two, four and three.
  const grouped = { ...digits, text: digits.text.replace(/^(\d\d)(\d{4})/, "$1 $2 ") };
  return (
    <div class="manual" role="group" aria-labelledby={id}>
      <div class="manual-head">
        <div>
          <h2 id={id} class="organ-heading">
            {title}
          </h2>
          <p class="hint">{reach}</p>
        </div>
        <Control class="manual-digits figures" field={grouped} name={`${title} registration`} inline />
      </div>
      <div class="manual-drawbars">
        {drawbars.map((drawbar) => (
          <Drawbar key={drawbar.field.key} drawbar={drawbar} manual={title} />
        ))}
      </div>
    </div>
  );
}

import { fieldOf } from "../../kit/field";
import type { Organ } from "../../protocol";
import { Manual } from "./Manual";
import { Percussion } from "./Percussion";
import { Swell } from "./Swell";
import { Vibrato } from "./Vibrato";
import "./Console.css";

/** The drawbars, the tabs and the swell pedal, between two wooden cheeks. */
export function Console({ organ: { manuals, fields } }: { organ: Organ }) {
  const scanner = fieldOf(fields, "organ.scanner");
  return (
    <div class={`console console-of-${manuals.length}`}>
      <div class="console-panel">
        {manuals.map((manual) => (
          <Manual key={manual.name} manual={manual} />
        ))}
        <div class="console-tabs">
          <Percussion fields={fields} />
          {scanner && <Vibrato field={scanner} />}
          <Swell />
        </div>
      </div>
    </div>
  );
}

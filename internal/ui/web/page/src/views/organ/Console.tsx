import { classes } from "../../kit/classes";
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
    <div class={classes("console", manuals.length === 1 && "console-single")}>
      <div class="console-panel">
        <div class="console-manuals">
          {manuals.map((manual) => (
            <Manual key={manual.name} manual={manual} />
          ))}
        </div>
        <div class="console-tabs">
          <Percussion fields={fields} />
          {scanner && <Vibrato field={scanner} />}
          <Swell />
        </div>
      </div>
    </div>
  );
}

import { useRef } from "preact/hooks";
import { Card } from "../../kit/Card";
import { Control } from "../../kit/Control";
import { ControlFrame } from "../../kit/ControlFrame";
import { fieldOf } from "../../kit/field";
import { useTopic } from "../../link/topics";
import type { Field } from "../../protocol";
import { Rotor } from "./Rotor";
import { Selector } from "./Selector";
import { useFieldEdit } from "./useFieldEdit";
import "./Cabinet.css";

const speeds = ["slow", "stop", "fast"].map((value) => ({ value, label: value }));

/** The rotary speaker, seen from above, and its switch. */
export function Cabinet({ fields }: { fields: Field[] }) {
  const rotors = useTopic("rotors");
  const speed = fieldOf(fields, "rotary.speed");
  const fastest = (rotor: string) => Math.max(...["slow", "fast"].map((at) => fieldOf(fields, `rotary.${rotor}_${at}`)?.number ?? 0));
  return (
    <Card title="Rotary speaker" class="cabinet" actions={<Control inline field={fieldOf(fields, "rotary.on")} name="Rotary speaker" />}>
      <div class="cabinet-parts">
        <div class="cabinet-box">
          <Rotor kind="horn" rpm={speed && rotors?.hornRpm} fastest={fastest("horn")} />
          <Rotor kind="drum" rpm={speed && rotors?.drumRpm} fastest={fastest("drum")} />
        </div>
        {speed ? <HalfMoon field={speed} heard={rotors?.speed ?? ""} /> : <p class="hint">The sound goes straight out, past the cabinet.</p>}
      </div>
    </Card>
  );
}

/** It stands where the engine has it, since a pedal may be holding the rotors, unless a change is on its way there. */
function HalfMoon({ field, heard }: { field: Field; heard: string }) {
  const edit = useFieldEdit(field);
  const { choices } = edit.param;
  const last = useRef({ heard, whenSetTo: field.number });
  if (heard !== "") last.current = { heard, whenSetTo: field.number };
  const isCurrent = last.current.heard !== "" && last.current.whenSetTo === edit.value;
  const value = isCurrent ? last.current.heard : choices[edit.value];
  const name = "Rotor speed";
  return (
    <ControlFrame edit={edit} name={name} label="Speed" withoutValue>
      <Selector look="half-moon" name={name} spacing={58} options={speeds} value={value} onChange={(next) => edit.set(choices.indexOf(next))} onReset={edit.reset} />
    </ControlFrame>
  );
}

import { ControlFrame } from "../../kit/ControlFrame";
import type { Field } from "../../protocol";
import { ConsolePart } from "./ConsolePart";
import { Rocker } from "./Rocker";
import { Selector } from "./Selector";
import { useFieldEdit } from "./useFieldEdit";
import { useOnOff } from "./useOnOff";

/** The scanner's tab, and its knob, which goes round in a console's order: V1, C1, V2 and so on. */
export function Vibrato({ field }: { field: Field }) {
  const edit = useFieldEdit(field);
  const { isOn, selected, turn, select } = useOnOff(edit);
  const depths = edit.param.choices.filter((choice) => choice !== "off").sort((a, b) => a.slice(1).localeCompare(b.slice(1)));
  const name = "Vibrato and chorus depth";
  return (
    <ConsolePart title="Vibrato and chorus">
      <Rocker edit={edit} name="Vibrato and chorus" label="Scanner" ends={["On", "Off"]} isUp={isOn} onRock={turn} />
      <ControlFrame edit={edit} name={name} label="Depth" withoutValue class="console-dial">
        <Selector look="dial" name={name} spacing={38} options={depths.map((value) => ({ value, label: value.toUpperCase() }))} value={selected} onChange={select} onReset={edit.reset} />
      </ControlFrame>
    </ConsolePart>
  );
}

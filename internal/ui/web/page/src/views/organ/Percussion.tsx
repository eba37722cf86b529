import { fieldOf } from "../../kit/field";
import type { Field } from "../../protocol";
import { ConsolePart } from "./ConsolePart";
import { Rocker } from "./Rocker";
import { useFieldEdit } from "./useFieldEdit";
import { useOnOff } from "./useOnOff";

/** A tab for a key with two values. `up` is the number that its upper end gives. */
interface TabKind {
  param: string;
  name: string;
  label: string;
  ends: [string, string];
  up: number;
}

const tabs: TabKind[] = [
  { param: "organ.percussion_soft", name: "Soft percussion", label: "Volume", ends: ["Soft", "Normal"], up: 1 },
  { param: "organ.percussion_decay", name: "Fast percussion decay", label: "Decay", ends: ["Fast", "Slow"], up: 0 },
];

/** The parameters that have tabs here. */
export const percussionParams = ["organ.percussion", ...tabs.map(({ param }) => param)];

export function Percussion({ fields }: { fields: Field[] }) {
  const field = fieldOf(fields, "organ.percussion");
  return field ? <PercussionTabs field={field} fields={fields} /> : null;
}

function PercussionTabs({ field, fields }: { field: Field; fields: Field[] }) {
  const edit = useFieldEdit(field);
  const { isOn, selected, turn, select } = useOnOff(edit);
  return (
    <ConsolePart title="Percussion">
      <Rocker edit={edit} name="Percussion" label="Strike" ends={["On", "Off"]} isUp={isOn} onRock={turn} />
      {tabs.map((kind) => {
        const own = fieldOf(fields, kind.param);
        return own && <Tab key={kind.param} field={own} kind={kind} />;
      })}
      <Rocker edit={edit} name="Third harmonic percussion" label="Harmonic" ends={["Third", "Second"]} isUp={selected === "third"} onRock={(isUp) => select(isUp ? "third" : "second")} />
    </ConsolePart>
  );
}

function Tab({ field, kind: { name, label, ends, up } }: { field: Field; kind: TabKind }) {
  const edit = useFieldEdit(field);
  return <Rocker edit={edit} name={name} label={label} ends={ends} isUp={edit.value === up} onRock={(isUp) => edit.set(isUp ? up : 1 - up)} />;
}

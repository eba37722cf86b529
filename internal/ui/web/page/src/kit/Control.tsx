import type { Field, Param } from "../protocol";
import type { Tone } from "./Card";
import { classes } from "./classes";
import { ControlFrame } from "./ControlFrame";
import { keyOf, useParam } from "./field";
import { Knob } from "./Knob";
import { Segments } from "./Segments";
import { Select } from "./Select";
import { Slider } from "./Slider";
import { Switch } from "./Switch";
import { TypedValue } from "./TypedValue";
import { useEdit, type Edit } from "./useEdit";
import "./Control.css";

type Look = "knob" | "slider" | "segments" | "select" | "switch" | "text";

interface Props {
  field: Field | undefined;
  /** Stands in for the parameter's label. */
  label?: string;
  /** What a screen reader calls it. The default is the parameter's group and the label: "Filter cutoff". */
  name?: string;
  look?: Look;
  size?: "large";
  /** Puts the label beside it, as a slider always has it. */
  inline?: boolean;
  tone?: Tone;
  /** Rising values to which drags and arrow keys keep. */
  stops?: number[];
  /** Stands in for parts of the parameter, such as its range. */
  amend?: Partial<Param>;
  class?: string;
}

/** The control for any field, which the table of parameters describes. It shows nothing for a field that is absent. */
export function Control({ field, ...props }: Props) {
  return field ? <FieldControl field={field} {...props} /> : null;
}

function FieldControl(props: Props & { field: Field }) {
  const param = useParam(props.field);
  return param ? <ParamControl {...props} param={{ ...param, ...props.amend }} /> : null;
}

function ParamControl({ field, param, size, inline, tone, stops, ...props }: Props & { field: Field; param: Param }) {
  const edit = useEdit(field, param);
  const look = props.look ?? usualLook(param);
  const label = props.label ?? param.label;
  const name = props.name ?? fullName(param.group, label);
  const isRow = inline ?? look === "slider";
  return (
    <ControlFrame
      edit={edit}
      name={name}
      label={label}
      withoutValue={look !== "knob" && look !== "slider"}
      class={classes(`control-${look}`, size && `control-${size}`, isRow && "control-inline", tone && `tone-${tone}`, props.class)}
    >
      <Input look={look} edit={edit} name={name} stops={stops} />
    </ControlFrame>
  );
}

function Input({ look, edit, name, stops }: { look: Look; edit: Edit; name: string; stops?: number[] }) {
  const { choices } = edit.param;
  const choice = {
    name,
    options: choices.map((value) => ({ value, label: choiceLabel(value) })),
    value: choices[edit.value],
    onChange: (value: string) => edit.set(choices.indexOf(value)),
  };
  switch (look) {
    case "knob":
      return <Knob edit={edit} name={name} stops={stops} />;
    case "slider":
      return <Slider edit={edit} name={name} stops={stops} />;
    case "segments":
      return <div class="control-input" onDblClick={edit.reset}><Segments {...choice} /></div>;
    case "select":
      return <div class="control-input"><Select {...choice} /></div>;
    case "switch":
      return <div class="control-input"><Switch name={name} on={edit.value !== 0} onChange={(on) => edit.set(Number(on))} /></div>;
    case "text":
      return <div class="control-input"><TypedValue key={keyOf(edit.field)} name={name} text={edit.text} onCommit={edit.type} /></div>;
  }
}

function usualLook({ kind, choices }: Param): Look {
  const fewLetters = 16;
  switch (kind) {
    case "number":
    case "integer":
      return "knob";
    case "choice":
      return choices.join("").length <= fewLetters ? "segments" : "select";
    case "switch":
      return "switch";
    case "text":
    case "list":
      return "text";
  }
}

function fullName(group: string, label: string): string {
  return group === "" || label.toLowerCase().startsWith(group.toLowerCase()) ? label : `${group} ${label.toLowerCase()}`;
}

/** A choice of two letters, such as pm or c3, is an abbreviation. */
function choiceLabel(choice: string): string {
  return choice.length <= 2 && choice !== "on" ? choice.toUpperCase() : choice.charAt(0).toUpperCase() + choice.slice(1);
}

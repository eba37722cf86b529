import { useEffect, useState } from "preact/hooks";
import { Card, type Tone } from "../../kit/Card";
import { Control } from "../../kit/Control";
import { fieldOf, useParam } from "../../kit/field";
import { Fields } from "../../kit/Fields";
import { FloatingMistake } from "../../kit/Mistake";
import { Segments, type Option } from "../../kit/Segments";
import { useSettings } from "../../kit/useSettings";
import type { Field } from "../../protocol";
import { without } from "./groups";

interface Props {
  title: string;
  /** Is also the table of its keys. */
  tone: Tone;
  fields: Field[];
}

const waveParam = "modulator.wave";

type Tuning = "harmonic" | "free" | "fixed";

const tunings: Option<Tuning>[] = [
  { value: "harmonic", label: "Harmonic" },
  { value: "free", label: "Free" },
  { value: "fixed", label: "Fixed" },
];

/** The carrier or the modulator. */
export function Operator(props: Props) {
  const ratio = fieldOf(props.fields, `${props.tone}.ratio`);
  const hz = fieldOf(props.fields, `${props.tone}.hz`);
  return ratio && hz ? <TunedOperator {...props} ratio={ratio} hz={hz} /> : null;
}

function TunedOperator({ title, tone, fields, ratio, hz }: Props & { ratio: Field; hz: Field }) {
  const harmonics = useParam(ratio)?.harmonics ?? [];
  const settings = useSettings(ratio.owner);
  const isOnHarmonic = harmonics.includes(ratio.number);
  // A freed ratio stays freed as it is dragged across a harmonic.
  const [isFreed, setFreed] = useState(false);
  useEffect(() => {
    if (!isOnHarmonic) setFreed(true);
  }, [isOnHarmonic]);
  const tuning = ratio.unset ? "fixed" : isFreed || !isOnHarmonic ? "free" : "harmonic";

  const tune = async (next: Tuning) => {
    if (next === "fixed") await settings.set([`${hz.key}=${hz.number}`]);
    else if (next === "harmonic" && (ratio.unset || !isOnHarmonic)) await settings.set([`${ratio.key}=${nearest(harmonics, ratio.number)}`]);
    else if (ratio.unset) await settings.set([`${ratio.key}=${ratio.number}`]);
    if (next !== "fixed") setFreed(next === "free");
  };
  const actions = (
    <>
      <Control inline field={fieldOf(fields, waveParam)} />
      <Segments name={`${title} tuning`} options={tunings} value={tuning} onChange={(next) => void tune(next)} />
      <FloatingMistake words={settings.mistake} onDismiss={settings.clear} />
    </>
  );
  // The knob's travel is spent on the harmonics alone.
  const stepped = { stops: harmonics, amend: { min: harmonics.at(0) ?? 0, max: harmonics.at(-1) ?? 1, knee: 1 } };
  return (
    <Card title={title} tone={tone} actions={actions}>
      <Fields fields={without(fields, ratio.param, hz.param, waveParam)}>
        <Control field={ratio.unset ? hz : ratio} size="large" {...(tuning === "harmonic" && stepped)} />
      </Fields>
    </Card>
  );
}

function nearest(harmonics: number[], ratio: number): number {
  return harmonics.toSorted((a, b) => Math.abs(a - ratio) - Math.abs(b - ratio))[0] ?? ratio;
}

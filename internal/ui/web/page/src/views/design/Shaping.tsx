import { useState } from "preact/hooks";
import { Card } from "../../kit/Card";
import { Fields } from "../../kit/Fields";
import { FloatingMistake } from "../../kit/Mistake";
import { Switch } from "../../kit/Switch";
import { useSettings } from "../../kit/useSettings";
import type { Field, PairPart, Patch } from "../../protocol";
import { EnvelopeEditor } from "./graphs/EnvelopeEditor";
import { FilterCurve } from "./graphs/FilterCurve";
import { LfoShape } from "./graphs/LfoShape";
import { GroupCard } from "./GroupCard";
import { besideEnvelope, without } from "./groups";
import { modulationParams } from "./Modulation";
import { pairGroups, type PairProps } from "./Pair";
import { Section } from "./Section";
import "./Shaping.css";

/** These come first, in this order. Any other group follows them, in a plain card. */
const usualGroups = ["Filter", "Pitch envelope", "LFO", "Unison", "Sound"];

/** All that a pair has besides its operators and their envelopes. */
export function Shaping({ patch, groups }: PairProps) {
  const settings = useSettings(patch.owner);
  // A card stays while its own controls turn it off, so that a drag can pass through 0.
  const [touched, setTouched] = useState<string>();
  const isOn = (group: string) => group === touched || (patch.parts.find((part) => part.group === group)?.on ?? true);
  const turn = (part: PairPart, on: boolean) => {
    setTouched(undefined);
    void settings.set(on ? part.turnOn : part.turnOff);
  };

  const switches = (
    <div class="design-switches">
      {patch.parts.map((part) => (
        <Switch key={part.group} on={part.on} onChange={(on) => turn(part, on)}>
          {part.group}
        </Switch>
      ))}
      <FloatingMistake words={settings.mistake} onDismiss={settings.clear} />
    </div>
  );
  const shown = [...new Set([...usualGroups, ...groups.keys()])].filter((group) => groups.has(group) && !pairGroups.includes(group) && isOn(group));
  return (
    <Section title="Shaping" note={whose(patch)} switches={switches}>
      {shown.map((group) => (
        <div key={group} class="shaping-part" onPointerDownCapture={() => setTouched(group)} onKeyDownCapture={() => setTouched(group)}>
          <ShapingCard group={group} fields={groups.get(group) ?? []} />
        </div>
      ))}
    </Section>
  );
}

function whose({ layer, layers }: Patch): string {
  if (layers.length === 0) return "For each note";
  return layer === "" ? "For every layer that has no value of its own" : `For the layer ${layer}`;
}

function ShapingCard({ group, fields }: { group: string; fields: Field[] }) {
  switch (group) {
    case "Filter":
      return (
        <Card title="Filter" note="Its curve, and the envelope that moves its cutoff by the depth" class="shaping-wide">
          <div class="design-halves">
            <div class="shaping-column">
              <FilterCurve />
              <Fields fields={besideEnvelope(fields)} />
            </div>
            {fields.length > 1 && <EnvelopeEditor of="filter" />}
          </div>
        </Card>
      );
    case "Pitch envelope":
      return (
        <Card title={group} class="shaping-half">
          <div class="shaping-pitch">
            <Fields fields={besideEnvelope(fields)} />
            {fields.length > 1 && <EnvelopeEditor of="pitch" />}
          </div>
        </Card>
      );
    case "LFO":
      return (
        <GroupCard title={group} fields={fields}>
          <LfoShape />
        </GroupCard>
      );
    case "Sound":
      return <GroupCard title="Voice" fields={without(fields, "level", ...modulationParams)} />;
    default:
      return <GroupCard title={group} fields={fields} />;
  }
}

import { Card } from "../../kit/Card";
import { Fields } from "../../kit/Fields";
import type { Patch } from "../../protocol";
import { EnvelopeEditor } from "./graphs/EnvelopeEditor";
import { Sidebands } from "./graphs/Sidebands";
import { besideEnvelope, type Groups } from "./groups";
import { Modulation } from "./Modulation";
import { Operator } from "./Operator";
import "./Pair.css";

export interface PairProps {
  patch: Patch;
  groups: Groups;
}

/** The groups that Pair shows. */
export const pairGroups = ["Modulator", "Carrier", "Index", "Amplitude"];

/** The modulator feeding the carrier, what that makes, and the envelope of each. */
export function Pair({ patch, groups }: PairProps) {
  const amplitude = besideEnvelope(groups.get("Amplitude"));
  return (
    <>
      <div class="pair-operators">
        <Operator title="Modulator" tone="modulator" fields={groups.get("Modulator") ?? []} />
        <Modulation patch={patch} fields={besideEnvelope(groups.get("Index"))} />
        <Operator title="Carrier" tone="carrier" fields={groups.get("Carrier") ?? []} />
      </div>
      <section class="card pair-sidebands" aria-label="Sidebands">
        <Sidebands />
      </section>
      <div class="design-halves">
        {groups.has("Index") && (
          <Card title="Index envelope" note="Brightness over time" tone="modulator">
            <EnvelopeEditor of="index" />
          </Card>
        )}
        <Card title="Amplitude envelope" note="Loudness over time" tone="carrier">
          <EnvelopeEditor of="amp" />
          {amplitude.length > 0 && <Fields fields={amplitude} />}
        </Card>
      </div>
    </>
  );
}

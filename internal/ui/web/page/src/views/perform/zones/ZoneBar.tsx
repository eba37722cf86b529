import { highestKey, keyName } from "../../../keyboard/layout";
import { fieldOf, useParams } from "../../../kit/field";
import type { Field, MappedZone, Param, ZoneKeyRange } from "../../../protocol";
import { edgeOf, percent } from "./geometry";
import { KeyHandle } from "./KeyHandle";
import { endsOf } from "./RangeField";

/** A zone's keys as a bar, whose ends and whole can be moved. A lone patch has no name, and its bar stays put. */
export function ZoneBar({ zone, onMove }: { zone: MappedZone; onMove: (range: ZoneKeyRange) => void }) {
  const { name, low, high } = zone;
  const params = useParams();
  const span = [`${keyName(low)} – ${keyName(high)}`, ...limitsOf(zone.fields, params["zone.velocities"])].join(" · ");
  const place = { left: percent(edgeOf(low)), width: percent(edgeOf(high + 1) - edgeOf(low)) };
  const words = (
    <>
      <b>{zone.sound}</b>
      <span>{name ? span : "every key"}</span>
    </>
  );
  if (!name) {
    return (
      <div class="zone-bar" style={place}>
        <div class="zone-body">{words}</div>
      </div>
    );
  }
  return (
    <div class="zone-bar" style={place}>
      <KeyHandle
        class="zone-body"
        name={`Zone ${name}: keys`}
        spoken={`${keyName(low)} to ${keyName(high)}`}
        value={low}
        min={0}
        max={highestKey - (high - low)}
        onMove={(key) => onMove({ name, low: key, high: key + high - low })}
      >
        {words}
      </KeyHandle>
      <KeyHandle class="zone-end zone-low" name={`Zone ${name}: lowest key`} value={low} min={0} max={high} home={0} onMove={(key) => onMove({ name, low: key, high })} />
      <KeyHandle class="zone-end zone-high" name={`Zone ${name}: highest key`} isEnd value={high} min={low} max={highestKey} home={highestKey} onMove={(key) => onMove({ name, low, high: key })} />
    </div>
  );
}

/** Says what else keeps a zone from playing, so that bars on the same keys are not taken for a layer. */
function limitsOf(fields: Field[], velocityParam: Param | undefined): string[] {
  const velocities = fieldOf(fields, "zone.velocities");
  const [softest, hardest] = (velocities && endsOf(velocities)) ?? [];
  const isLimited = softest !== undefined && (Number(softest) !== velocityParam?.min || Number(hardest) !== velocityParam.max);
  const channel = fieldOf(fields, "zone.channel")?.number;
  const input = fieldOf(fields, "zone.input")?.text;
  return [isLimited ? `velocity ${softest}–${hardest ?? ""}` : "", channel ? `channel ${channel}` : "", input ?? ""].filter(Boolean);
}

import { keyName } from "../../../keyboard/layout";
import type { ZoneKeyRange } from "../../../protocol";
import { edgeOf, percent, splitPointsOf } from "./geometry";
import { KeyHandle } from "./KeyHandle";

/** A handle wherever zones meet, which moves the ends on both sides together. */
export function SplitHandles({ zones, onMove }: { zones: ZoneKeyRange[]; onMove: (ranges: ZoneKeyRange[]) => void }) {
  const points = splitPointsOf(zones);
  if (points.length === 0) return null;
  const names = (side: ZoneKeyRange[]) => side.map(({ name }) => name).join(" and ");
  return (
    <div class="zone-track zone-splits">
      {points.map(({ key, below, above }) => (
        <KeyHandle
          key={below[0]?.name}
          class="zone-split"
          style={{ left: percent(edgeOf(key)) }}
          name={`Split point between ${names(below)} and ${names(above)}`}
          value={key}
          min={Math.max(...below.map(({ low }) => low + 1), 2)}
          max={Math.min(...above.map(({ high }) => high))}
          onMove={(to) => onMove([...below.map((zone) => ({ ...zone, high: to - 1 })), ...above.map((zone) => ({ ...zone, low: to }))])}
        >
          <span>{keyName(key)}</span>
        </KeyHandle>
      ))}
    </div>
  );
}

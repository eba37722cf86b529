import { blackLength, isBlack, keyBox, keyName, keysOf, octave } from "../../../keyboard/layout";
import { classes } from "../../../kit/classes";
import { useTopic } from "../../../link/topics";
import type { ZoneKeyRange } from "../../../protocol";
import { allKeys, colourOf, percent } from "./geometry";
import "./ZoneKeyboard.css";

const whitesFirst = keysOf(allKeys).sort((a, b) => Number(isBlack(a)) - Number(isBlack(b)));
const octaves = keysOf(allKeys).filter((key) => key % octave === 0);

/** Every MIDI key. One that is down takes the colour of its zone, and one that no zone has is dim. */
export function ZoneKeyboard({ zones }: { zones: ZoneKeyRange[] }) {
  const down = useTopic("keyboard")?.down ?? [];
  return (
    <div class="zone-keyboard" aria-hidden="true">
      <svg>
        {whitesFirst.map((key) => {
          const { left, width } = keyBox(key, allKeys);
          const zone = zones.findIndex(({ low, high }) => low <= key && key <= high);
          return (
            <rect
              key={key}
              class={classes(isBlack(key) ? "zone-key-black" : "zone-key-white", zone < 0 && "zone-key-silent", down.includes(key) && "zone-key-down")}
              style={{ color: zone < 0 ? "var(--text-soft)" : colourOf(zone) }}
              x={percent(left)}
              width={percent(width)}
              height={percent(isBlack(key) ? blackLength : 1)}
              rx={1.5}
            />
          );
        })}
      </svg>
      <div class="zone-octaves">
        {octaves.map((key) => (
          <span key={key} style={{ left: percent(keyBox(key, allKeys).left) }}>{keyName(key)}</span>
        ))}
      </div>
    </div>
  );
}

import { classes } from "../../../kit/classes";
import { Control } from "../../../kit/Control";
import { fieldOf } from "../../../kit/field";
import { FloatingMistake } from "../../../kit/Mistake";
import type { ZoneMap } from "../../../protocol";
import { colourOf } from "./geometry";
import { SplitHandles } from "./SplitHandles";
import { useKeyRanges } from "./useKeyRanges";
import { ZoneBar } from "./ZoneBar";
import { ZoneKeyboard } from "./ZoneKeyboard";
import "./ZoneLanes.css";

/** A lane for each zone above the keyboard, with its bar and its level. */
export function ZoneLanes({ map, selected, onSelect }: { map: ZoneMap; selected: number; onSelect: (position: number) => void }) {
  const { zones, move, mistake, clear } = useKeyRanges(map);
  return (
    <div class={classes("zone-lanes", !map.setup && "zone-lanes-lone")}>
      {zones.map((zone, position) => (
        <div
          key={zone.name}
          class={classes("zone-lane", position === selected && map.setup !== 0 && "zone-selected")}
          style={{ "--accent": colourOf(position) }}
          onPointerDown={() => onSelect(position)}
          onFocusIn={() => onSelect(position)}
        >
          <div class="zone-track">
            <ZoneBar zone={zone} onMove={(range) => move([range])} />
          </div>
          <Control field={fieldOf(zone.fields, "zone.gain")} look="slider" name={`Zone ${zone.name}: level`} />
        </div>
      ))}
      <SplitHandles zones={zones} onMove={move} />
      <ZoneKeyboard zones={zones} />
      <FloatingMistake words={mistake} onDismiss={clear} />
    </div>
  );
}

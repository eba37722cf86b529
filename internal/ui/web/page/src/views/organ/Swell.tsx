import { useWheel, type WheelKind } from "../../keyboard/useWheel";
import { useTopic } from "../../link/topics";
import { ConsolePart } from "./ConsolePart";
import "./Swell.css";

const pedal: WheelKind = { wheel: "swell", name: "Swell pedal", min: 0, max: 127, rest: 127, step: 8, travel: 100 };

/** The expression pedal, which is played and not saved. */
export function Swell() {
  const { share, attributes } = useWheel(pedal, useTopic("keyboard")?.swell ?? pedal.rest);
  const percent = `${Math.round(100 * share)}%`;
  return (
    <ConsolePart title="Swell">
      <div class="swell" {...attributes} aria-valuetext={percent} title="The expression pedal, CC 11. Drag it up to open it." style={{ "--share": share }}>
        <span class="swell-value figures">{percent}</span>
        <span class="swell-well">
          <span class="swell-pedal" />
        </span>
      </div>
    </ConsolePart>
  );
}

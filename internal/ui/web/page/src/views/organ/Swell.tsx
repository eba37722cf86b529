import { useWheel } from "../../keyboard/useWheel";
import { swellWheel } from "../../keyboard/Wheel";
import { useTopic } from "../../link/topics";
import { ConsolePart } from "./ConsolePart";
import "./Swell.css";

const pedal = { ...swellWheel, name: "Swell pedal" };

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

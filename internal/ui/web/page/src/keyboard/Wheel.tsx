import { useWheel, type WheelKind } from "./useWheel";
import "./Wheel.css";

export const bendWheel: WheelKind = { wheel: "bend", name: "Pitch bend", min: -100, max: 100, rest: 0, springs: true, step: 25, travel: 80 };
export const modWheel: WheelKind = { wheel: "mod", name: "Mod wheel", min: 0, max: 127, rest: 0, step: 8, travel: 80 };
/** It quietens any sound, so it must be in sight when the organ's pedal is not. */
export const swellWheel: WheelKind = { wheel: "swell", name: "Swell", min: 0, max: 127, rest: 127, step: 8, travel: 80 };

/** A wheel, which stands where it is heard until a hand moves it. */
export function Wheel({ kind, label, heard }: { kind: WheelKind; label: string; heard: number }) {
  const { share, attributes } = useWheel(kind, heard);
  return (
    <div class="wheel" {...attributes} style={{ "--share": share }}>
      <span class="wheel-rim" />
      <span class="wheel-label">{label}</span>
    </div>
  );
}

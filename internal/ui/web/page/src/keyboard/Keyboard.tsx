import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "../kit/Button";
import { Select } from "../kit/Select";
import { clamp } from "../kit/taper";
import { useSize } from "../kit/useSize";
import { send } from "../link/socket";
import { useStore } from "../link/store";
import { useTopic } from "../link/topics";
import type { Keyboard as Played, ManualName } from "../protocol";
import { liftAll, onHandsOff, playedManual } from "./held";
import { Keys } from "./Keys";
import { highestC, keyName, middleC, octave, rangeAround } from "./layout";
import { manualLabels } from "./manuals";
import { Stepper } from "./Stepper";
import { noteCodes, octaveCodes, useLetters, velocityCodes } from "./useLetters";
import { useSustain } from "./useSustain";
import { bendWheel, modWheel, swellWheel, Wheel } from "./Wheel";
import "./Keyboard.css";

const atRest: Played = { down: [], bend: 0, mod: 0, swell: 127, sustain: false, manuals: ["upper"], hasRotors: false };
const startOctaves: Record<ManualName, number> = { upper: middleC, lower: middleC - octave, pedals: middleC - 2 * octave };
const velocities = [20, 40, 60, 80, 100, 120, 127];
const startVelocity = 100;
/** The narrowest that a white key may be, in pixels. */
const keyPixels = { mouse: 26, finger: 31 };

/** The keys and wheels along the bottom of the page. They show what anyone plays. */
export function Keyboard() {
  const played = useTopic("keyboard") ?? atRest;
  const manual = useManual(played.manuals);
  const [room, { width }] = useSize();
  const [octaves, setOctaves] = useState(startOctaves);
  const [velocity, setVelocity] = useState(startVelocity);
  const sustain = useSustain();
  const spaceSustains = useRef(false);
  useLayoutEffect(() => onHandsOff(liftAll), []);

  const lowest = octaves[manual];
  const shiftOctave = (steps: number) => setOctaves({ ...octaves, [manual]: clamp(lowest + steps * octave, 0, highestC - octave) });
  const stepVelocity = (steps: number) => setVelocity(velocities[velocities.indexOf(velocity) + steps] ?? velocity);
  const onSpace = (isDown: boolean) => {
    if (isDown && played.hasRotors) send("toggleRotors", {});
    else if (isDown) sustain.set(true);
    else if (spaceSustains.current) sustain.letGo();
    spaceSustains.current = isDown && !played.hasRotors;
  };
  const printed = useLetters({ lowest, velocity, shiftOctave, stepVelocity, onSpace });
  const whites = width / (matchMedia("(pointer: coarse)").matches ? keyPixels.finger : keyPixels.mouse);

  return (
    <div class="keyboard" role="group" aria-label="Keyboard">
      <div class="keyboard-settings" onClick={leaveSpaceFree}>
        <Stepper name="Octave" value={keyName(lowest)} letters={octaveCodes.map(printed)} canFall={lowest > 0} canRise={lowest < highestC - octave} onStep={shiftOctave} />
        {played.manuals.length > 1 ? (
          <Select name="Manual that the keys play" options={played.manuals.map((value) => ({ value, label: manualLabels[value] }))} value={manual} onChange={(chosen) => (playedManual.value = chosen)} />
        ) : (
          <Stepper class="keyboard-for-letters" name="Velocity" value={String(velocity)} letters={velocityCodes.map(printed)} canFall={velocity !== velocities[0]} canRise={velocity !== velocities.at(-1)} onStep={stepVelocity} />
        )}
        <Button pressed={played.sustain} title={played.hasRotors ? "Sustain pedal" : "Sustain pedal (hold Space)"} onClick={() => sustain.set(!played.sustain)}>
          Sustain
        </Button>
      </div>
      <div class="keyboard-wheels">
        <Wheel kind={bendWheel} label="Bend" heard={played.bend} />
        <Wheel kind={modWheel} label="Mod" heard={played.mod} />
        <Wheel kind={swellWheel} label="Swell" heard={played.swell} />
      </div>
      <div ref={room} class="keyboard-room">
        <Keys range={rangeAround(lowest, whites)} down={played.down} letters={new Map(noteCodes.map((code, i) => [lowest + i, printed(code)]))} />
      </div>
    </div>
  );
}

/** A button that has been clicked would keep the focus, and take the space bar away from the player. */
function leaveSpaceFree({ target, detail }: MouseEvent): void {
  const isByPointer = detail > 0;
  if (isByPointer) (target as Element).closest("button")?.blur();
}

/** Returns the manual that is played, which is the upper one again once the sound lacks it. */
function useManual(manuals: ManualName[]): ManualName {
  const manual = useStore(playedManual);
  const exists = manuals.includes(manual);
  useLayoutEffect(() => {
    if (!exists) playedManual.value = "upper";
  }, [exists]);
  return exists ? manual : "upper";
}

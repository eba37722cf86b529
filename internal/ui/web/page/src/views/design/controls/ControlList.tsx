import { Button } from "../../../kit/Button";
import { Card } from "../../../kit/Card";
import { Mistake } from "../../../kit/Mistake";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import { useTopic } from "../../../link/topics";
import { ControlRow } from "./ControlRow";
import "./ControlList.css";

/** The controllers that move the patch's keys. */
export function ControlList({ zone }: { zone: number }) {
  const all = useTopic("patchControls");
  const command = useCommand();
  if (!all) return null;
  const add = (
    <Button icon="plus" onClick={() => void command.run(() => call("setPatchControl", { zone, name: "", ...all.suggestion }))}>
      Add a control
    </Button>
  );
  return (
    <Card title="Controls" class="control-list" actions={add}>
      {all.controls.length === 0 && <p class="hint">No wheel, pedal or knob moves this patch yet. Add a control, or press the name of any knob and choose MIDI learn.</p>}
      {all.controls.map((control) => (
        <ControlRow key={`${zone} ${control.name}`} zone={zone} control={control} sources={all.sources} targets={all.targets} />
      ))}
      <Mistake words={command.mistake} />
    </Card>
  );
}

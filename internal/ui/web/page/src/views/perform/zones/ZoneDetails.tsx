import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Control } from "../../../kit/Control";
import { useParams } from "../../../kit/field";
import { Mistake } from "../../../kit/Mistake";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import type { Kind, MappedZone } from "../../../protocol";
import { goTo } from "../../../shell/route";
import { SoundDialog } from "../../library/SoundDialog";
import { ChoiceButton } from "../ChoiceButton";
import { Labelled } from "../Labelled";
import { NameField } from "../NameField";
import { endsOf, RangeField } from "./RangeField";
import { TextField } from "./TextField";
import "./ZoneDetails.css";

/** All of one zone but its level, which its lane has. */
export function ZoneDetails({ setup, zone, colour, isOnly }: { setup: number; zone: MappedZone; colour: string; isOnly: boolean }) {
  const params = useParams();
  const { run, mistake } = useCommand();
  const [isChoosing, setChoosing] = useState(false);
  const address = { setup, name: zone.name };
  const fields = zone.fields.filter(({ key }) => key !== "gain");
  const fieldsOf = (...kinds: Kind[]) => fields.filter((field) => kinds.some((kind) => kind === params[field.param]?.kind) && !endsOf(field));
  const controlsOf = (...kinds: Kind[]) => fieldsOf(...kinds).map((field) => <Control key={field.key} field={field} />);

  const design = async () => {
    await call("show", { zone: zone.id, layer: "" });
    goTo(zone.isOrgan ? "organ" : "design");
  };
  const choose = (sound: string) => {
    void run(() => call("setZoneSound", { ...address, text: sound }));
  };
  return (
    <div class="zone-details" style={{ "--accent": colour }} role="group" aria-label={`Zone ${zone.name}`}>
      <div class="zone-row">
        <NameField of="Zone" name={zone.name} rename={(text) => call("renameZone", { ...address, text })} />
        <Labelled label="Sound" class="zone-sound">
          <ChoiceButton name="Zone sound" chosen={zone.sound} onClick={() => setChoosing(true)} />
          <Button icon={zone.isOrgan ? "organ" : "design"} onClick={() => void run(design)}>{zone.isOrgan ? "Drawbars" : "Design"}</Button>
        </Labelled>
        {fields.map((field) => {
          const ends = endsOf(field);
          return ends && <RangeField key={field.key} field={field} ends={ends} />;
        })}
        <Button class="zone-remove" look="quiet" icon="trash" label={`Remove the zone ${zone.name}`} disabled={isOnly} onClick={() => void run(() => call("removeZone", address))} />
      </div>
      <Mistake words={mistake} />
      <div class="zone-row">
        <div class="fields">{controlsOf("number", "integer", "choice")}</div>
        <div class="zone-switches" role="group" aria-label="What the zone answers to">
          <div class="fields">{controlsOf("switch")}</div>
          <p class="hint">Pedals and wheels that it answers to</p>
        </div>
        <div class="zone-texts">
          {fieldsOf("text", "list").map((field) => <TextField key={field.key} field={field} />)}
        </div>
      </div>
      {isChoosing && <SoundDialog title={`Sound of the zone ${zone.name}`} onPick={choose} onClose={() => setChoosing(false)} />}
    </div>
  );
}

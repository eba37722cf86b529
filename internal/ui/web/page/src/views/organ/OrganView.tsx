import { classes } from "../../kit/classes";
import { fieldOf, useParams } from "../../kit/field";
import { Segments } from "../../kit/Segments";
import { send } from "../../link/socket";
import { useTopic } from "../../link/topics";
import type { Organ } from "../../protocol";
import { Cabinet } from "./Cabinet";
import { Console } from "./Console";
import { NoOrgan } from "./NoOrgan";
import { OrganSettings } from "./OrganSettings";
import "./OrganView.css";

export function OrganView() {
  const organ = useTopic("organ");
  const params = useParams();
  if (!organ || Object.keys(params).length === 0) return null;
  const hasOrgan = organ.zones.some(({ isOrgan }) => isOrgan);
  const hasCabinet = organ.zones.length > 0;
  return (
    <div class={classes("organ", !hasCabinet && "organ-absent")}>
      {organ.zones.length > 1 && <ZoneChooser organ={organ} />}
      <div key={organ.owner.id} class="organ-instrument">
        {organ.manuals.length > 0 && <Console organ={organ} />}
        {!hasOrgan && <NoOrgan rotary={hasCabinet ? undefined : fieldOf(organ.fields, "rotary.on")} />}
        {hasCabinet && <Cabinet fields={organ.fields} />}
      </div>
      {hasCabinet && <OrganSettings organ={organ} />}
    </div>
  );
}

function ZoneChooser({ organ }: { organ: Organ }) {
  return (
    <div class="organ-zones">
      <span class="hint">Zone</span>
      <Segments
        name="Zone"
        options={organ.zones.map(({ id, name }) => ({ value: String(id), label: name }))}
        value={String(organ.owner.id)}
        onChange={(id) => send("show", { zone: Number(id), layer: "" })}
      />
    </div>
  );
}

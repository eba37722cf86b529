import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Card } from "../../../kit/Card";
import { Empty } from "../../../kit/Empty";
import { Mistake } from "../../../kit/Mistake";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import { useTopic } from "../../../link/topics";
import { SoundDialog } from "../../library/SoundDialog";
import { colourOf } from "./geometry";
import { ZoneDetails } from "./ZoneDetails";
import { ZoneLanes } from "./ZoneLanes";

/** The zones of the sound that is playing. */
export function ZonesCard() {
  const map = useTopic("zones");
  const { run, mistake } = useCommand();
  const [chosen, setChosen] = useState(0);
  const [adding, setAdding] = useState<"split" | "layer">();
  const selected = Math.min(chosen, (map?.zones.length ?? 0) - 1);
  const zone = map?.zones[selected];
  if (!map || !zone) return null;

  const add = (sound: string) => {
    void run(async () => {
      await call("addZone", { beside: zone.id, sound, split: adding === "split" });
      setChosen(map.zones.length);
    });
  };
  return (
    <Card
      title="Zones"
      class="zones"
      note={map.setup ? "Drag a bar, its ends, or a split point" : undefined}
      actions={
        <>
          <Button icon="plus" title="Add a sound on keys of its own" onClick={() => setAdding("split")}>Split</Button>
          <Button icon="plus" title="Add a sound on the same keys" onClick={() => setAdding("layer")}>Layer</Button>
        </>
      }
    >
      <Mistake words={mistake} />
      <ZoneLanes key={map.setup} map={map} selected={selected} onSelect={setChosen} />
      {map.setup ? (
        <ZoneDetails key={`${map.setup} ${selected}`} setup={map.setup} zone={zone} colour={colourOf(selected)} isOnly={map.zones.length === 1} />
      ) : (
        <Empty icon="keys" title="One sound has the whole keyboard">
          <p>Split gives a second sound keys of its own, and Layer plays both together. Either makes a setup, which you save like any sound.</p>
        </Empty>
      )}
      {adding && <SoundDialog title={adding === "split" ? `Split ${zone.sound} with…` : `Layer ${zone.sound} with…`} onPick={add} onClose={() => setAdding(undefined)} />}
    </Card>
  );
}

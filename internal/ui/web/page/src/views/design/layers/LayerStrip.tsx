import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Card } from "../../../kit/Card";
import { Menu } from "../../../kit/Menu";
import { FloatingMistake } from "../../../kit/Mistake";
import { NameDialog } from "../../../kit/NameDialog";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import { AllLayers, type Patch } from "../../../protocol";
import { show, shownLayer } from "../show";
import { LayerRow } from "./LayerRow";
import { ZoneChoice } from "./ZoneChoice";
import "./LayerStrip.css";

/** The layers of the patch, of which the rest of the view shows one. */
export function LayerStrip({ patch }: { patch: Patch }) {
  const { layers, layer, isOrgan } = patch;
  const zone = patch.owner.id ?? 0;
  const command = useCommand();
  const [renamed, setRenamed] = useState<{ zone: number; layer: string }>();
  const run = (work: () => Promise<unknown>) => () => void command.run(work);

  const items = [
    { label: `Duplicate ${layer}`, icon: "copy" as const, run: run(() => call("duplicateLayer", { zone, layer })) },
    { label: `Rename ${layer}…`, icon: "pencil" as const, run: () => setRenamed({ zone, layer }) },
    { label: `Remove ${layer}`, icon: "trash" as const, danger: true, disabled: layers.length < 2, run: run(() => call("removeLayer", { zone, layer })) },
  ];
  const actions = !isOrgan && (
    <>
      {patch.isSplit && <Button look="quiet" icon="keys" label="Show the layer of the last key played" onClick={run(() => call("showPlayedLayer", {}))} />}
      <Button look="quiet" icon="plus" label="Add a layer" onClick={run(() => call("addLayer", { zone }))} />
      {layers.length > 0 && <Menu look="quiet" icon="more" label="Duplicate, rename or remove the layer" disabled={layer === ""} items={items} />}
      <FloatingMistake words={command.mistake} onDismiss={command.clear} />
    </>
  );
  return (
    <Card title={isOrgan ? "Output" : "Layers"} class="layer-strip" actions={actions}>
      <ZoneChoice />
      <ul class="layer-strip-list">
        <LayerRow
          title={layers.length > 0 ? "All layers" : isOrgan ? "Organ" : "One layer"}
          summary={layers.length > 0 ? "what they share" : ""}
          level={patch.level}
          levelName="Level of the patch"
          isShown={layer === ""}
          onShow={() => layers.length > 0 && show(zone, AllLayers)}
        />
        {layers.map((each) => (
          <LayerRow
            key={`${zone} ${each.name}`}
            title={each.name}
            summary={each.summary}
            level={each.level}
            levelName={`Level of ${each.name}`}
            isShown={each.name === shownLayer(patch)}
            onShow={() => show(zone, each.name)}
            listening={{ zone, layer: each }}
          />
        ))}
      </ul>
      {layers.length === 0 && !isOrgan && <p class="hint">A layer is one modulator and its carrier. Add more to stack sounds, or to split the keyboard.</p>}
      {renamed && (
        <NameDialog
          title="Rename the layer"
          action="Rename"
          suggestion={renamed.layer}
          hint="It keeps its place, and the controls that move it."
          submit={(name) => call("renameLayer", { ...renamed, name }).then(() => undefined)}
          onClose={() => setRenamed(undefined)}
        />
      )}
    </Card>
  );
}

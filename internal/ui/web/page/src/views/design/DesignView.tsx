import { useState } from "preact/hooks";
import { classes } from "../../kit/classes";
import { useTopic } from "../../link/topics";
import { ControlList } from "./controls/ControlList";
import { Effects } from "./Effects";
import { useGroups } from "./groups";
import { LayerStrip } from "./layers/LayerStrip";
import { OrganPair } from "./OrganPair";
import { Pair } from "./Pair";
import { PatchText } from "./patch/PatchText";
import { PatchTools } from "./patch/PatchTools";
import { Shaping } from "./Shaping";
import { useShownAgain } from "./show";
import { WholePatch } from "./WholePatch";
import "./DesignView.css";

/** The patch of the zone that is shown: its layers, the shown layer's operators, and all that comes after them. */
export function DesignView() {
  const patch = useTopic("patch");
  const pair = useGroups(patch?.pair);
  const whole = useGroups(patch?.whole);
  const [isTextOpen, setTextOpen] = useState(false);
  useShownAgain(patch);
  if (!patch || pair.size === 0) return null;

  const zone = patch.owner.id ?? 0;
  const place = `${zone} ${patch.layer}`;
  return (
    <div class={classes("design", isTextOpen && "design-with-text")}>
      <div class="design-side">
        <LayerStrip patch={patch} />
        <PatchTools patch={patch} isTextOpen={isTextOpen} onText={setTextOpen} />
      </div>
      <div class="design-main">
        {patch.isOrgan ? <OrganPair key={place} patch={patch} groups={pair} /> : <Pair key={place} patch={patch} groups={pair} />}
        {patch.isOrgan && <Effects groups={whole} />}
        <Shaping key={`shaping ${place}`} patch={patch} groups={pair} />
        {!patch.isOrgan && <Effects groups={whole} />}
        <WholePatch groups={whole}>
          <ControlList zone={zone} />
        </WholePatch>
      </div>
      {isTextOpen && <PatchText key={zone} zone={zone} revision={patch.revision} onClose={() => setTextOpen(false)} />}
    </div>
  );
}

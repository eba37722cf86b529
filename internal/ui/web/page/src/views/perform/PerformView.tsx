import { useState } from "preact/hooks";
import { useTopic } from "../../link/topics";
import { BackingCard } from "./backing/BackingCard";
import { EntryCard } from "./setlist/EntryCard";
import { SetListCard } from "./setlist/SetListCard";
import { Stage } from "./stage/Stage";
import { ZonesCard } from "./zones/ZonesCard";
import "./PerformView.css";

export function PerformView() {
  const [isOnStage, setOnStage] = useState(false);
  const list = useTopic("setList");
  const entry = useTopic("entry");
  if (!list || !entry) return null;
  return (
    <div class="perform">
      <SetListCard list={list} present={entry} onStage={() => setOnStage(true)} />
      <ZonesCard />
      <div class="perform-details">
        <EntryCard list={list} entry={entry} />
        <BackingCard list={list} entry={entry} />
      </div>
      {isOnStage && <Stage list={list} entry={entry} onClose={() => setOnStage(false)} />}
    </div>
  );
}

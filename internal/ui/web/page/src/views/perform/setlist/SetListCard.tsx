import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Card } from "../../../kit/Card";
import { Empty } from "../../../kit/Empty";
import { Mistake } from "../../../kit/Mistake";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import type { PresentEntry, SetList } from "../../../protocol";
import { SoundDialog } from "../../library/SoundDialog";
import { EntryList } from "./EntryList";
import { SetListFile } from "./SetListFile";
import "./SetListCard.css";

export function SetListCard({ list, present, onStage }: { list: SetList; present: PresentEntry; onStage: () => void }) {
  const { run, mistake } = useCommand();
  const [isChoosing, setChoosing] = useState(false);
  const add = (sound: string, title: string) => {
    void run(() => call("addEntry", { sound, title }));
  };
  return (
    <Card title="Set list" class="set-list" actions={<Button look="primary" icon="expand" onClick={onStage}>Stage view</Button>}>
      <SetListFile list={list} />
      {list.entries.length > 0 ? (
        <EntryList entries={list.entries} present={present} />
      ) : (
        <Empty icon="library" title="No entries yet">
          <p>Add a night's sounds in order, and step through them with a footswitch or program changes.</p>
        </Empty>
      )}
      <Mistake words={mistake} />
      <div class="set-list-add">
        <Button icon="plus" aria-label="Add this sound" title="Add the sound that is playing" onClick={() => add("", "")}>This sound</Button>
        <Button icon="plus" aria-label="Add from library" onClick={() => setChoosing(true)}>From library</Button>
      </div>
      {isChoosing && <SoundDialog title="Add to the set list" onPick={add} onClose={() => setChoosing(false)} />}
    </Card>
  );
}

import { useState } from "preact/hooks";
import { Card } from "../../../kit/Card";
import { fieldOf } from "../../../kit/field";
import { Fields } from "../../../kit/Fields";
import { Mistake } from "../../../kit/Mistake";
import { useCommand } from "../../../kit/useCommand";
import { useIsPlugin } from "../../../link/host";
import { call } from "../../../link/socket";
import type { PresentEntry, SetList } from "../../../protocol";
import { SoundDialog } from "../../library/SoundDialog";
import { ChoiceButton } from "../ChoiceButton";
import { Labelled } from "../Labelled";
import { NameField } from "../NameField";
import { NoteField } from "./NoteField";
import "./EntryCard.css";

/** The entry at which the set list stands. It shows nothing without a set list. */
export function EntryCard({ list, entry }: { list: SetList; entry: PresentEntry }) {
  const { run, mistake } = useCommand();
  const [choosingFor, setChoosingFor] = useState<string>();
  const isPlugin = useIsPlugin();
  const listed = list.entries[entry.position];
  if (!listed) return null;
  const { name } = entry;
  const note = fieldOf(entry.fields, "entry.note");
  const choose = (sound: string) => {
    void run(() => call("setEntrySound", { name: choosingFor ?? name, text: sound }));
  };
  return (
    <Card title={`Entry ${entry.position + 1} of ${list.entries.length}`} class="entry" note={entry.playing ? undefined : "Another sound plays until you go to an entry"}>
      <div class="entry-parts">
        <NameField key={entry.position} of="Entry" name={name} rename={(text) => call("renameEntry", { name, text })} />
        <Labelled label="Sound">
          <ChoiceButton name="Entry sound" chosen={listed.sound} onClick={() => setChoosingFor(name)} />
        </Labelled>
        {note && <NoteField key={name} field={note} />}
        <Fields key={`fields of ${name}`} fields={entry.fields.filter((field) => field !== note)} />
      </div>
      {listed.soundEdited && !isPlugin && <p class="entry-warning">{listed.sound} has unsaved edits. A set list only names its sounds, so save the sound too, in the top bar.</p>}
      <Mistake words={mistake} />
      {choosingFor !== undefined && <SoundDialog title={`Sound of ${choosingFor}`} onPick={choose} onClose={() => setChoosingFor(undefined)} />}
    </Card>
  );
}

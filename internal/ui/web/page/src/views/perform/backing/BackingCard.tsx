import { useState } from "preact/hooks";
import { Card } from "../../../kit/Card";
import { Control } from "../../../kit/Control";
import { useTopic } from "../../../link/topics";
import type { PresentEntry, SetList } from "../../../protocol";
import { ChoiceButton } from "../ChoiceButton";
import { Labelled } from "../Labelled";
import { SongDialog } from "./SongDialog";
import { Transport } from "./Transport";
import "./BackingCard.css";

/** The song whose turn it is. With a set list, a song is chosen for the present entry. */
export function BackingCard({ list, entry }: { list: SetList; entry: PresentEntry }) {
  const song = useTopic("backing");
  const [choosingFor, setChoosingFor] = useState<string>();
  if (!song) return null;
  const isOwn = !!list.entries[entry.position]?.song;
  const label = !entry.name ? "MIDI file" : isOwn || !song.id ? "MIDI file of this entry" : "MIDI file of every entry that has none";
  return (
    <Card title="Backing song" class="backing">
      <div class="backing-parts">
        <Labelled label={label}>
          <ChoiceButton name="Backing song" chosen={song.name || "None"} onClick={() => setChoosingFor(entry.name)} />
        </Labelled>
        <Transport song={song} />
        <Control field={song.level} look="slider" />
      </div>
      {choosingFor !== undefined && <SongDialog entry={choosingFor} chosenID={song.id} isShared={!isOwn} onClose={() => setChoosingFor(undefined)} />}
    </Card>
  );
}

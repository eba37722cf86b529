import { useRef, useState } from "preact/hooks";
import { Dialog } from "../../kit/Dialog";
import type { LibraryFilter, LibrarySound } from "../../protocol";
import { everything } from "./filter";
import { FilterList } from "./FilterList";
import { NoResults } from "./NoResults";
import { SearchField } from "./SearchField";
import { SoundList } from "./SoundList";
import { useSearch } from "./useSearch";
import "./SoundDialog.css";

interface Props {
  title: string;
  patchesOnly?: boolean;
  /** Gets what a setup or a set list calls the sound, and its title. onClose is called first. */
  onPick: (reference: string, title: string) => void;
  onClose: () => void;
}

/** Picks a sound of the library, and plays none. It is open while it is rendered. */
export function SoundDialog({ title, patchesOnly, onPick, onClose }: Props) {
  const [filter, setFilter] = useState<LibraryFilter>({ ...everything, forReference: true, patchesOnly });
  const [selectedID, setSelectedID] = useState("");
  const search = useSearch(filter, selectedID);
  const list = useRef<HTMLDivElement>(null);

  const pick = (sound: LibrarySound) => {
    onClose();
    onPick(sound.reference, sound.title);
  };
  const goToFirst = async (isEnter: boolean) => {
    const first = await search.soundAt(0).catch(() => undefined);
    if (!first) return;
    setSelectedID(first.id);
    if (isEnter) pick(first);
    else list.current?.focus();
  };

  return (
    <Dialog title={title} wide onClose={onClose}>
      <SearchField words={filter.words} autofocus onInput={(words) => setFilter({ ...filter, words })} onLeave={(isEnter) => void goToFirst(isEnter)} />
      <div class="sound-dialog">
        <FilterList filter={filter} page={search.page} onChange={setFilter} />
        <div class="sound-dialog-results">
          <SoundList search={search} listRef={list} onWalk={({ id }) => setSelectedID(id)} onClick={pick} onEnter={pick} />
          <NoResults search={search} onChange={setFilter} />
        </div>
      </div>
    </Dialog>
  );
}

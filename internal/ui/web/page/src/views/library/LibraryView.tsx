import { useRef } from "preact/hooks";
import { Button } from "../../kit/Button";
import { Mistake } from "../../kit/Mistake";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useStore } from "../../link/store";
import { useTopicStore } from "../../link/topics";
import type { LibraryFilter, LibrarySound } from "../../protocol";
import { goTo, viewFor } from "../../shell/route";
import { libraryFilter } from "./filter";
import { FilterList } from "./FilterList";
import { LibraryTools } from "./LibraryTools";
import { NoResults } from "./NoResults";
import { SearchField } from "./SearchField";
import { SoundDetail } from "./SoundDetail";
import { SoundList } from "./SoundList";
import { useSearch } from "./useSearch";
import { useTrying } from "./useTrying";
import "./LibraryView.css";

export function LibraryView() {
  const filter = useStore(libraryFilter);
  const playing = useTopicStore("sound");
  const { playingID, selectedID, select, trySound, mistake } = useTrying();
  const search = useSearch(filter, selectedID);
  const command = useCommand();
  const list = useRef<HTMLDivElement>(null);

  const setFilter = (next: LibraryFilter) => (libraryFilter.value = next);
  const favourite = ({ id, isFavourite }: LibrarySound) => void command.run(() => call("setFavourite", { id, isFavourite: !isFavourite }));
  const edit = (sound: LibrarySound) =>
    void command.run(async () => {
      if (sound.mistake) return;
      if (sound.id !== playingID) await call("trySound", { id: sound.id });
      if (playing.value) goTo(viewFor(playing.value));
    });
  const tryFirst = async () => {
    const first = await search.soundAt(0);
    if (first) trySound(first);
    list.current?.focus();
  };
  const onMoved = (id: string) => {
    select(id);
    if (!id) list.current?.focus(); // the button that had it has gone
  };

  return (
    <div class="library">
      <div class="library-pane">
        <FilterList filter={filter} page={search.page} onChange={setFilter} />
      </div>
      <div class="library-pane">
        <div class="library-tools">
          <SearchField words={filter.words} onInput={(words) => setFilter({ ...filter, words })} onLeave={() => void command.run(tryFirst)} />
          <LibraryTools command={command} />
        </div>
        {command.mistake && (
          <div class="library-mistake">
            <Mistake words={command.mistake} />
            <Button look="quiet" icon="close" label="Dismiss" onClick={command.clear} />
          </div>
        )}
        <p class="for-screen-readers" role="status">
          {search.page && `${search.page.total} found`}
        </p>
        <SoundList search={search} listRef={list} playingID={playingID} onWalk={trySound} onClick={trySound} onEnter={edit} onFavourite={favourite} />
        <NoResults search={search} onChange={setFilter} />
      </div>
      <SoundDetail sound={search.selected} isPlaying={search.selected?.id === playingID} mistake={mistake} onEdit={edit} onFavourite={favourite} onMoved={onMoved} />
    </div>
  );
}

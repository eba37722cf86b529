import type { RefObject } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import type { LibrarySound } from "../../protocol";
import { SoundRow } from "./SoundRow";
import type { Search } from "./useSearch";
import "./SoundList.css";

const rowHeight = 48;

interface Props {
  search: Search;
  listRef: RefObject<HTMLDivElement | null>;
  playingID?: string;
  /** The arrow keys have come to a sound. */
  onWalk: (sound: LibrarySound) => void;
  onClick: (sound: LibrarySound) => void;
  onEnter: (sound: LibrarySound) => void;
  /** Gives each row a star. */
  onFavourite?: (sound: LibrarySound) => void;
}

/** The results of a search. Only the rows near those that show exist, so thousands scroll as a few do. */
export function SoundList({ search, listRef, playingID, onWalk, onClick, onEnter, onFavourite }: Props) {
  const { page, filter, selected, selectedAt } = search;
  const id = useId();
  const revealed = useRef<string | undefined>(undefined);
  const total = page?.total ?? 0;

  useLayoutEffect(() => listRef.current?.scrollTo({ top: 0 }), [filter]);
  useLayoutEffect(() => {
    if (!listRef.current || selectedAt < 0 || revealed.current === selected?.id) return;
    reveal(listRef.current, selectedAt, revealed.current === undefined);
    revealed.current = selected?.id;
  }, [selectedAt, selected?.id]);

  const onKeyDown = (event: KeyboardEvent) => {
    const screenful = Math.floor((listRef.current?.clientHeight ?? 0) / rowHeight);
    const at = selectedAt;
    const row = { ArrowDown: at + 1, ArrowUp: at - 1, PageDown: at + screenful, PageUp: at - screenful, Home: 0, End: total }[event.key];
    if (event.altKey || event.metaKey || event.ctrlKey || (row === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (row === undefined) {
      if (selected && at >= 0) onEnter(selected);
      return;
    }
    const within = Math.max(Math.min(row, total - 1), 0);
    if (within !== at) search.soundAt(within).then((sound) => sound && onWalk(sound), () => undefined);
  };

  const isSelectedDrawn = page?.sounds[selectedAt - page.offset] !== undefined;
  return (
    <div
      ref={listRef}
      class="sound-list"
      role="grid"
      aria-label="Sounds"
      aria-rowcount={total}
      aria-activedescendant={isSelectedDrawn ? `${id}-${selectedAt}` : undefined}
      tabIndex={0}
      hidden={total === 0}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => search.showFrom(currentTarget.scrollTop / rowHeight)}
    >
      <div
        class="sound-list-rows"
        role="rowgroup"
        style={{ height: `${total * rowHeight}px`, paddingTop: `${(page?.offset ?? 0) * rowHeight}px`, gridAutoRows: `${rowHeight}px` }}
      >
        {page?.sounds.map((sound, i) => (
          <SoundRow
            key={sound.id}
            id={`${id}-${page.offset + i}`}
            row={page.offset + i}
            sound={sound}
            isSelected={page.offset + i === selectedAt}
            isPlaying={sound.id === playingID}
            onClick={onClick}
            onDoubleClick={onEnter}
            onFavourite={onFavourite}
          />
        ))}
      </div>
    </div>
  );
}

/** Scrolls no further than it must to a row that is near. One that is far and out of sight, or is the first to be shown, goes to the middle. */
function reveal(list: HTMLElement, row: number, isFirst: boolean): void {
  const top = row * rowHeight;
  const nearest = Math.min(Math.max(list.scrollTop, top + rowHeight - list.clientHeight), top);
  const isFar = Math.abs(nearest - list.scrollTop) > (isFirst ? 0 : 2 * rowHeight);
  list.scrollTop = isFar ? top - (list.clientHeight - rowHeight) / 2 : nearest;
}

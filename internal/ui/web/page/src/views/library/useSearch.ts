import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { call, linkState } from "../../link/socket";
import { useStore } from "../../link/store";
import { useTopic } from "../../link/topics";
import type { LibraryFilter, LibraryPage, LibrarySearch, LibrarySound } from "../../protocol";

/** The page has some stretches of this many rows: one before the first that shows, and the rest from there on. */
const stretchRows = 30;
const stretches = 4;

export interface Search {
  /** The rows around those that show. It is undefined until the library has been read. */
  page: LibraryPage | undefined;
  /** The filter that the page answers, which lags behind what is typed. */
  filter: LibraryFilter;
  /** The selected sound, and its place among the results or -1. */
  selected: LibrarySound | undefined;
  selectedAt: number;
  showFrom: (row: number) => void;
  /** Returns a row of the latest filter's results, whether or not the page has it. */
  soundAt: (row: number) => Promise<LibrarySound | undefined>;
}

/** Has the server search, and search again when the library changes. One search is under way at a time. */
export function useSearch(filter: LibraryFilter, selectedID: string): Search {
  const version = useTopic("library")?.version;
  const link = useStore(linkState);
  const [offset, setOffset] = useState(0);
  const [answer, setAnswer] = useState<{ search: LibrarySearch; page: LibraryPage }>();
  const queue = useRef<{ next?: LibrarySearch; isBusy: boolean }>({ isBusy: false }).current;

  useLayoutEffect(() => {
    if (!version || link !== "open") return;
    queue.next = { filter, offset, count: stretches * stretchRows, selected: selectedID };
    if (!queue.isBusy) void askInTurn();
  }, [filter, offset, selectedID, version, link]);

  async function askInTurn() {
    queue.isBusy = true;
    for (let search = queue.next; search; search = queue.next) {
      queue.next = undefined;
      const page = await call("searchLibrary", search).catch(() => undefined); // it is asked again once the link is back
      if (page) setAnswer({ search, page });
    }
    queue.isBusy = false;
  }

  const page = answer?.page;
  const inPage = page?.sounds.findIndex(({ id }) => id === selectedID) ?? -1;
  const isAnswered = answer?.search.selected === selectedID;
  const answeredAt = page && isAnswered ? page.selectedAt : -1;
  return {
    page,
    filter: answer?.search.filter ?? filter,
    selected: page?.sounds[inPage] ?? page?.selected,
    selectedAt: page && inPage >= 0 ? page.offset + inPage : answeredAt,
    showFrom: (row) => setOffset(Math.max(Math.floor(row / stretchRows) - 1, 0) * stretchRows),
    soundAt: async (row) => {
      const known = page && answer.search.filter === filter ? page.sounds[row - page.offset] : undefined;
      return known ?? (await call("searchLibrary", { filter, offset: row, count: 1, selected: "" })).sounds[0];
    },
  };
}

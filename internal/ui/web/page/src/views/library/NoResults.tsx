import { Button } from "../../kit/Button";
import { Empty } from "../../kit/Empty";
import type { LibraryFilter, LibraryGroup } from "../../protocol";
import { labelOf } from "./filter";
import type { Search } from "./useSearch";

const advice: Partial<Record<LibraryGroup, string>> = {
  favourites: "Give a sound a star in the library, and it is listed here.",
  own: "The sounds that you save, duplicate or import are listed here.",
  unsaved: "Every edit has been saved.",
  broken: "Every file loads.",
};

/** Stands in for the list while that has no rows. */
export function NoResults({ search: { page, filter }, onChange }: { search: Search; onChange: (filter: LibraryFilter) => void }) {
  if (!page) return <Empty title="Reading the library…" />;
  if (page.total > 0) return null;
  const elsewhere = page.groups.all ?? 0;
  if (filter.words.trim() === "") {
    return (
      <Empty icon="library" title={`Nothing in ${labelOf(filter)}`}>
        <p>{advice[filter.group]}</p>
      </Empty>
    );
  }
  return (
    <Empty icon="search" title={elsewhere > 0 ? `No match in ${labelOf(filter)}` : "No sound matches"}>
      {elsewhere > 0 ? (
        <Button onClick={() => onChange({ ...filter, group: "all", category: "" })}>Search all sounds</Button>
      ) : (
        <Button onClick={() => onChange({ ...filter, words: "" })}>Clear the search</Button>
      )}
    </Empty>
  );
}

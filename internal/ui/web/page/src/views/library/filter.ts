import { Store } from "../../link/store";
import type { LibraryFilter, LibraryGroup } from "../../protocol";

export const everything: LibraryFilter = { words: "", group: "all", category: "" };

/** The Library's filter. It outlasts the view, since previous and next follow it. */
export const libraryFilter = new Store(everything);

export const groupLabels: Record<LibraryGroup, string> = {
  all: "All sounds",
  favourites: "Favourites",
  own: "My sounds",
  setups: "Setups",
  unsaved: "Unsaved",
  broken: "With mistakes",
};

export function capitalised(words: string): string {
  return words.replace(/^./u, (first) => first.toUpperCase());
}

/** Names what a filter picks, less its words. */
export function labelOf({ group, category }: LibraryFilter): string {
  return capitalised(category) || groupLabels[group];
}

import { Icon, type IconName } from "../../kit/Icon";
import { walkButtons } from "../../kit/Segments";
import type { LibraryFilter, LibraryGroup, LibraryPage } from "../../protocol";
import { capitalised, groupLabels } from "./filter";
import "./FilterList.css";

const groups: { group: LibraryGroup; icon: IconName; showsEmpty: boolean }[] = [
  { group: "all", icon: "library", showsEmpty: true },
  { group: "favourites", icon: "star", showsEmpty: true },
  { group: "own", icon: "folder", showsEmpty: true },
  { group: "setups", icon: "keys", showsEmpty: true },
  { group: "unsaved", icon: "pencil", showsEmpty: false },
  { group: "broken", icon: "warning", showsEmpty: false },
];

interface Props {
  filter: LibraryFilter;
  page: LibraryPage | undefined;
  onChange: (filter: LibraryFilter) => void;
}

/** The groups and the categories, with how many sounds each has for the search. One of them is chosen. */
export function FilterList({ filter, page, onChange }: Props) {
  const counted = page?.categories ?? [];
  const isChosenMissing = filter.category !== "" && !counted.some(({ category }) => category === filter.category);
  const categories = isChosenMissing ? [{ category: filter.category, count: 0 }, ...counted] : counted;

  const choice = (group: LibraryGroup, category: string, count: number, icon?: IconName) => {
    const isChosen = filter.group === group && filter.category === category;
    return (
      <button key={`${group} ${category}`} type="button" role="radio" aria-checked={isChosen} tabIndex={isChosen ? 0 : -1} onClick={() => onChange({ ...filter, group, category })}>
        {icon && <Icon name={icon} size={16} />}
        <span class="filter-list-label">{capitalised(category) || groupLabels[group]}</span>
        <span class="hint figures">{page && count.toLocaleString()}</span>
      </button>
    );
  };

  return (
    <div class="filter-list" role="radiogroup" aria-label="Show" onKeyDown={walkButtons}>
      {groups.map(({ group, icon, showsEmpty }) => {
        const count = page?.groups[group] ?? 0;
        const isShown = (showsEmpty || count > 0 || filter.group === group) && !(group === "setups" && filter.patchesOnly);
        return isShown && choice(group, "", count, icon);
      })}
      {categories.length > 0 && <p class="filter-list-heading">Categories</p>}
      {categories.map(({ category, count }) => choice("all", category, count))}
    </div>
  );
}

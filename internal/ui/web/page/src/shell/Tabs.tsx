import { Icon, type IconName } from "../kit/Icon";
import { walkButtons } from "../kit/Segments";
import { goTo, views, type View } from "./route";

const tabs: Record<View, { label: string; icon: IconName }> = {
  library: { label: "Library", icon: "library" },
  design: { label: "Design", icon: "design" },
  organ: { label: "Organ", icon: "organ" },
  perform: { label: "Perform", icon: "keys" },
  settings: { label: "Settings", icon: "settings" },
};

export function Tabs({ shown }: { shown: View | undefined }) {
  return (
    <div class="tabs" role="tablist" aria-label="Views" onKeyDown={walkButtons}>
      {views.map((view) => (
        <button key={view} id={`tab-${view}`} type="button" role="tab" aria-selected={view === shown} tabIndex={view === shown ? 0 : -1} onClick={() => goTo(view)}>
          <Icon name={tabs[view].icon} size={16} />
          {tabs[view].label}
        </button>
      ))}
    </div>
  );
}

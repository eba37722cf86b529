import { Store } from "../link/store";
import type { Sound } from "../protocol";

export const views = ["library", "design", "organ", "perform", "settings"] as const;
export type View = (typeof views)[number];

function viewInAddress(): View | undefined {
  return views.find((view) => location.hash === `#${view}`);
}

/** The view that is shown. It is undefined until one has been chosen. */
export const shownView = new Store(viewInAddress());

export function goTo(view: View): void {
  history.replaceState(null, "", `#${view}`);
  shownView.value = view;
}

/** Returns the view in which a sound is edited. */
export function viewFor(sound: Sound): View {
  if (sound.setup) return "perform";
  return sound.zones[0]?.isOrgan ? "organ" : "design";
}

addEventListener("hashchange", () => (shownView.value = viewInAddress() ?? shownView.value));

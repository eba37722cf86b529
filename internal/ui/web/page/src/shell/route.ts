import { Store } from "../link/store";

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

addEventListener("hashchange", () => (shownView.value = viewInAddress() ?? shownView.value));

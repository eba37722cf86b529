export interface Arrow {
  axis: "x" | "y";
  steps: number;
}

const arrows: Partial<Record<string, Arrow>> = {
  ArrowRight: { axis: "x", steps: 1 },
  ArrowLeft: { axis: "x", steps: -1 },
  ArrowUp: { axis: "y", steps: 1 },
  ArrowDown: { axis: "y", steps: -1 },
};

/** Returns the move that a key asks of a handle, and keeps that key from scrolling the page. */
export function arrowOf(event: KeyboardEvent): Arrow | undefined {
  const arrow = event.ctrlKey || event.metaKey || event.altKey ? undefined : arrows[event.key];
  if (arrow) event.preventDefault();
  return arrow;
}

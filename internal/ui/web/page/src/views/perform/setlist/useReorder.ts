import type { RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import { clamp } from "../../../kit/taper";
import { useDrag } from "../../../kit/useDrag";

/** A row on its way from one position to another. It has come `rows` far, which is seldom a whole number. */
export interface Reordering {
  from: number;
  rows: number;
}

/** The list scrolls by this share of how far the pointer is past its edge, in each frame. */
const scrollShare = 0.2;
const edgePixels = 16;

/** Lets the rows of a scrolling list, which are all as high, be dragged. It returns what starts a row's drag. */
export function useReorder(list: RefObject<HTMLElement | null>, count: number, onDrop: (from: number, to: number) => Promise<unknown>) {
  const [reordering, setReordering] = useState<Reordering>();
  const drag = useRef({ from: 0, rows: 0, startY: 0, pointerY: 0, frame: 0 }).current;

  const follow = () => {
    const element = list.current;
    const row = element?.firstElementChild;
    if (!element || !row) return;
    const { top, bottom } = element.getBoundingClientRect();
    drag.rows = clamp((drag.pointerY + element.scrollTop - drag.startY) / row.clientHeight, -drag.from, count - 1 - drag.from);
    setReordering({ from: drag.from, rows: drag.rows });
    element.scrollTop += scrollShare * (drag.pointerY - clamp(drag.pointerY, top + edgePixels, bottom - edgePixels));
  };
  const followEachFrame = () => {
    follow();
    drag.frame = requestAnimationFrame(followEachFrame);
  };
  const onPointerDown = useDrag({
    start: ({ clientY }) => {
      Object.assign(drag, { pointerY: clientY, startY: clientY + (list.current?.scrollTop ?? 0) });
      followEachFrame();
    },
    move: ({ event }) => (drag.pointerY = event.clientY),
    end: () => {
      cancelAnimationFrame(drag.frame);
      follow();
      const rows = Math.round(drag.rows);
      setReordering({ from: drag.from, rows });
      void (rows ? onDrop(drag.from, drag.from + rows) : Promise.resolve()).then(() => setReordering(undefined));
    },
  });
  const grab = (position: number, event: PointerEvent) => {
    if (reordering) return;
    drag.from = position;
    onPointerDown(event);
  };
  return { reordering, grab };
}

/** Returns how many rows a row is drawn away from its position. */
export function shiftOf(position: number, reordering: Reordering | undefined): number {
  if (!reordering) return 0;
  const { from, rows } = reordering;
  const to = from + Math.round(rows);
  if (position === from) return rows;
  if (from < position && position <= to) return -1;
  return to <= position && position < from ? 1 : 0;
}

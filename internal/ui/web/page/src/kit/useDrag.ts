import { useLayoutEffect, useRef } from "preact/hooks";
import { beginDrag } from "./drags";

export interface DragMove {
  /** How far the pointer has come since the last move, in pixels. It is a tenth of that in a fine drag. */
  dx: number;
  dy: number;
  /** The sums of those since the drag began. */
  totalX: number;
  totalY: number;
  isFine: boolean;
  event: PointerEvent;
}

export interface DragHandlers {
  start?: (event: PointerEvent) => void;
  move: (move: DragMove) => void;
  end?: () => void;
  /** For a drag along one axis. A finger has no shift key, so it drags finely when it strays far from that line. */
  axis?: "x" | "y";
}

const fineShare = 0.1;
const strayPixels = 120;
/** A click may slip this far and stay a click. */
const slipPixels = 2;
/** A finger slips further. Only its way along the axis counts, so a swipe across that moves nothing. */
const fingerSlipPixels = 6;
/** A mouse may report every millisecond, which is more often than a sound can follow. */
const rawUpdateMs = 10;

/**
 * Returns the onPointerDown of an element that can be dragged, which needs `touch-action: none`.
 * Each element follows one pointer, so several can be dragged at once.
 */
export function useDrag(handlers: DragHandlers): (event: PointerEvent) => void {
  const latest = useRef(handlers);
  latest.current = handlers;
  const finish = useRef<(() => void) | null>(null);
  useLayoutEffect(() => () => finish.current?.(), []);

  return (down) => {
    if (down.button !== 0 || finish.current) return;
    const listening = new AbortController();
    const endDrag = beginDrag();
    const end = () => {
      listening.abort();
      finish.current = null;
      latest.current.end?.();
      endDrag();
    };
    const listen = (type: "pointermove" | "pointerrawupdate" | "pointerup" | "pointercancel", listener: (event: PointerEvent) => void) =>
      addEventListener(type, (event) => event instanceof PointerEvent && event.pointerId === down.pointerId && listener(event), listening);
    finish.current = end;
    (down.currentTarget as Element).setPointerCapture(down.pointerId);
    const follow = follower(down, () => latest.current);
    listen("pointermove", follow);
    listen("pointerrawupdate", follow); // where a browser has it, this does not wait for the screen's next frame
    listen("pointerup", end);
    listen("pointercancel", end);
    latest.current.start?.(down);
  };
}

function follower(down: PointerEvent, handlers: () => DragHandlers): (event: PointerEvent) => void {
  let last = down;
  let totalX = 0;
  let totalY = 0;
  return (event) => {
    const away = { x: Math.abs(event.clientX - down.clientX), y: Math.abs(event.clientY - down.clientY) };
    const { axis, move } = handlers();
    const isFinger = event.pointerType === "touch";
    const distance = isFinger && axis ? away[axis] : Math.max(away.x, away.y);
    if (last === down && distance < (isFinger ? fingerSlipPixels : slipPixels)) return;
    const isSamePlace = event.clientX === last.clientX && event.clientY === last.clientY;
    if (isSamePlace || (event.type === "pointerrawupdate" && event.timeStamp - last.timeStamp < rawUpdateMs)) return;
    const hasStrayed = isFinger && axis !== undefined && away[axis === "x" ? "y" : "x"] > strayPixels;
    const isFine = event.shiftKey || hasStrayed;
    const share = isFine ? fineShare : 1;
    const dx = (event.clientX - last.clientX) * share;
    const dy = (event.clientY - last.clientY) * share;
    last = event;
    totalX += dx;
    totalY += dy;
    move({ dx, dy, totalX, totalY, isFine, event });
  };
}

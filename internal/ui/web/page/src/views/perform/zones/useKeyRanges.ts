import { useRef, useState } from "preact/hooks";
import { currentDrag } from "../../../kit/drags";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import type { ZoneKeyRange, ZoneKeyRanges, ZoneMap } from "../../../protocol";

/** Returns the zones with keys that run ahead of the server's, and the way to move them. A drag's later moves replace those that wait. */
export function useKeyRanges(map: ZoneMap) {
  const { run, mistake, clear } = useCommand();
  const [ahead, setAhead] = useState<ZoneKeyRange[]>([]);
  const sending = useRef<{ unsent?: ZoneKeyRanges; answered: Promise<unknown> }>({ answered: Promise.resolve() }).current;

  const move = (moved: ZoneKeyRange[]) => {
    const ranges = moved.map(({ name, low, high }) => ({ name, low, high }));
    const drag = currentDrag();
    const merged = (earlier: ZoneKeyRange[]) => [...earlier.filter(({ name }) => !ranges.some((range) => range.name === name)), ...ranges];
    setAhead(merged);
    if (drag !== 0 && sending.unsent?.drag === drag) {
      sending.unsent.ranges = merged(sending.unsent.ranges);
      return;
    }
    const args = { setup: map.setup, ranges, drag };
    sending.unsent = args;
    const answered = sending.answered.then(async () => {
      if (sending.unsent === args) sending.unsent = undefined;
      await run(() => call("setZoneKeys", args));
      if (sending.answered === answered) setAhead([]);
    });
    sending.answered = answered;
  };
  const zones = map.zones.map((zone) => ({ ...zone, ...ahead.find(({ name }) => name === zone.name) }));
  return { zones, move, mistake, clear };
}

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Mistake } from "../../../kit/Mistake";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import type { ListedEntry, PresentEntry } from "../../../protocol";
import { EntryRow } from "./EntryRow";
import { shiftOf, useReorder } from "./useReorder";
import "./EntryList.css";

/** The entries in their order, which a pointer or the arrow keys can change. */
export function EntryList({ entries, present }: { entries: ListedEntry[]; present: PresentEntry }) {
  const list = useRef<HTMLOListElement>(null);
  const { run, mistake } = useCommand();
  const [announcement, announce] = useState("");
  const held = useRef("");

  const move = async (from: number, to: number) => {
    const name = entries[from]?.name;
    if (name === undefined || to < 0 || to >= entries.length) return;
    if (!(await run(() => call("moveEntry", { name, to })))) return;
    announce(`${name} is now ${to + 1} of ${entries.length}.`);
    list.current?.children[to]?.querySelector<HTMLElement>(".entry-grip")?.focus(); // a browser drops the focus of a row that is moved
  };
  const { reordering, grab } = useReorder(list, entries.length, move);
  // The new order arrives just before the answer that ends the drag.
  const isShifted = reordering !== undefined && entries[reordering.from]?.name === held.current;

  useLayoutEffect(() => reveal(list.current, present.position), [present.name]);
  const count = useRef(entries.length);
  useLayoutEffect(() => {
    if (entries.length > count.current) reveal(list.current, entries.length - 1);
    count.current = entries.length;
  }, [entries.length]);

  return (
    <>
      <ol ref={list} class={isShifted ? "entry-list entry-list-reordering" : "entry-list"} aria-label="Entries">
        {entries.map((entry, position) => (
          <EntryRow
            key={entry.name}
            entry={entry}
            position={position}
            count={entries.length}
            isPlaying={present.playing && entry.name === present.name}
            isHeld={isShifted && reordering.from === position}
            shift={isShifted ? shiftOf(position, reordering) : 0}
            onGrab={(event) => {
              held.current = entry.name;
              grab(position, event);
            }}
            onMove={(to) => void move(position, to)}
            run={run}
          />
        ))}
      </ol>
      <Mistake words={mistake} />
      <p class="for-screen-readers" role="status">{announcement}</p>
    </>
  );
}

/** Scrolls the list, and nothing around it, until a row shows. */
function reveal(list: HTMLElement | null, position: number): void {
  const row = list?.children[position];
  if (!list || !row) return;
  const top = position * row.clientHeight;
  list.scrollTop = Math.min(Math.max(list.scrollTop, top + row.clientHeight - list.clientHeight), top);
}

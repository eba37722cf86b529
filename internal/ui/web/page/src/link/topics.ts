import { useLayoutEffect } from "preact/hooks";
import type { Topics } from "../protocol";
import { linkState, onMessage, send } from "./socket";
import { Store, useStore } from "./store";

interface Watched<T> {
  latest: Store<T | undefined>;
  watchers: number;
}

const topics = new Map<string, Watched<unknown>>();
let isTellingServer = false;

function watched<Name extends keyof Topics>(name: Name): Watched<Topics[Name]> {
  if (!topics.has(name)) topics.set(name, { latest: new Store<unknown>(undefined), watchers: 0 });
  return topics.get(name) as Watched<Topics[Name]>;
}

/** Tells the server what is watched, once for all the components that have come and gone together. A hidden page watches nothing, so the engine can rest. */
function tellServer(): void {
  if (isTellingServer) return;
  isTellingServer = true;
  queueMicrotask(() => {
    isTellingServer = false;
    const names = [...topics].filter(([, topic]) => topic.watchers > 0).map(([name]) => name);
    send("watch", { topics: document.hidden ? [] : names });
  });
}

onMessage(({ topic, value }) => {
  const latest = topic === undefined ? undefined : topics.get(topic)?.latest;
  if (latest) latest.value = value;
});
linkState.subscribe(tellServer);
document.addEventListener("visibilitychange", tellServer);

/** Has the server send a topic while the component is shown. Use the store directly to draw without rendering. */
export function useTopicStore<Name extends keyof Topics>(name: Name): Store<Topics[Name] | undefined> {
  const topic = watched(name);
  useLayoutEffect(() => {
    if (++topic.watchers === 1) tellServer();
    return () => {
      if (--topic.watchers === 0) tellServer();
    };
  }, [topic]);
  return topic.latest;
}

/** Returns a topic's latest value, which is undefined until the first has come. */
export function useTopic<Name extends keyof Topics>(name: Name): Topics[Name] | undefined {
  return useStore(useTopicStore(name));
}

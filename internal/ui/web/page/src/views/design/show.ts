import { useEffect, useRef } from "preact/hooks";
import { linkState, send } from "../../link/socket";
import { AllLayers, type Patch } from "../../protocol";

/** Has this page show a zone, and a layer of its patch or else the first. */
export function show(zone: number, layer = ""): void {
  send("show", { zone, layer });
}

/** Returns the layer that is shown, as show takes it. */
export function shownLayer({ layer, layers }: Patch): string {
  return layer === "" && layers.length > 0 ? AllLayers : layer;
}

/** Goes back to the same layer after a lost connection, since the server knows that for one connection alone. */
export function useShownAgain(patch: Patch | undefined): void {
  const latest = useRef(patch);
  latest.current = patch;
  useEffect(
    () =>
      linkState.subscribe(() => {
        if (linkState.value === "open" && latest.current) show(latest.current.owner.id ?? 0, shownLayer(latest.current));
      }),
    [],
  );
}

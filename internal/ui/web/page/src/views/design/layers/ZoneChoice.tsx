import { Select } from "../../../kit/Select";
import { useTopic } from "../../../link/topics";
import { show } from "../show";

/** Chooses which of a setup's patches is shown. A lone patch needs none. */
export function ZoneChoice() {
  const sound = useTopic("sound");
  if (!sound?.setup) return null;
  const options = sound.zones.map(({ id, name, patch, edited }) => ({ value: String(id), label: `${name}: ${patch}${edited ? " •" : ""}` }));
  return <Select name="Zone" options={options} value={String(sound.zone)} onChange={(id) => show(Number(id))} />;
}

import { useTopic } from "../../link/topics";
import { capitalised } from "./filter";

/** What the playing sound is made of. */
export function SoundFacts() {
  return useTopic("soundFacts")?.map(({ label, value }) => (
    <div>
      <dt>{label}</dt>
      <dd>{capitalised(value)}</dd>
    </div>
  ));
}

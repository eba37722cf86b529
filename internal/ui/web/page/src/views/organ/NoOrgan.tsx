import { Control } from "../../kit/Control";
import { Icon } from "../../kit/Icon";
import { Mistake } from "../../kit/Mistake";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import type { Field } from "../../protocol";
import "./NoOrgan.css";

/** Offers the factory's organs and, if it is given the switch, a rotary speaker for the sound that is playing. */
export function NoOrgan({ rotary }: { rotary: Field | undefined }) {
  const name = useTopic("sound")?.name ?? "This sound";
  const offers = useTopic("factoryOrgans") ?? [];
  const { run, mistake } = useCommand();
  return (
    <div class="no-organ">
      <Icon name="organ" size={32} />
      <h2>{name} has no drawbars</h2>
      <p class="hint">Choose a tonewheel organ to play. Your edits to this sound are kept.</p>
      <ul>
        {offers.map(({ id, title, description, digits }) => (
          <li key={id}>
            <button type="button" onClick={() => void run(() => call("trySound", { id }))}>
              <span class="no-organ-bars" aria-hidden="true">
                {Array.from(digits, (digit, i) => (
                  <span key={i} style={{ "--level": digit }} />
                ))}
              </span>
              <strong>{title}</strong>
              <span class="hint">{description}</span>
            </button>
          </li>
        ))}
      </ul>
      <Mistake words={mistake} />
      <Control inline field={rotary} label="Or play this sound through a rotary speaker" name="Rotary speaker" />
    </div>
  );
}

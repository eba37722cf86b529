import { classes } from "../../kit/classes";
import type { TunedKey } from "../../protocol";
import "./ScaleChart.css";

/** Offsets smaller than this are not drawn at full height, so that a mild temperament looks mild. */
const leastSpanCents = 25;

/** Shows how far each key of the middle octave lies from equal temperament. */
export function ScaleChart({ keys, description }: { keys: TunedKey[]; description: string }) {
  const span = Math.max(leastSpanCents, ...keys.map((key) => Math.abs(key.cents)));
  return (
    <figure class="scale-chart">
      <ul class="scale-keys" aria-label="Cents from equal temperament">
        {keys.map((key) => (
          <li key={key.name} class={classes("scale-key", key.isBlack && "scale-key-black")} title={key.hz ? `${key.hz} Hz` : "Silent"}>
            <span class="scale-name">{key.name}</span>
            <span class="scale-lane">
              {key.hz > 0 && <span class={key.cents < 0 ? "scale-bar scale-flat" : "scale-bar"} style={{ height: `${(50 * Math.abs(key.cents)) / span}%` }} />}
            </span>
            <span class="scale-cents figures">{key.hz ? signed(key.cents) : "off"}</span>
          </li>
        ))}
      </ul>
      <figcaption class="hint">{description} The figures are cents from equal temperament.</figcaption>
    </figure>
  );
}

function signed(cents: number): string {
  const whole = Math.round(cents);
  return whole > 0 ? `+${whole}` : `${whole}`.replace("-", "−");
}

import { Card } from "../../kit/Card";
import { Control } from "../../kit/Control";
import { Fields } from "../../kit/Fields";
import type { Field, Organ } from "../../protocol";
import { ManualButtons } from "./ManualButtons";
import { percussionParams } from "./Percussion";

/** What the console and the cabinet have controls of their own for. */
const drawn = [...percussionParams, "organ.scanner", "rotary.on", "rotary.speed"];

const manualsCard = { title: "Manuals and controllers", pattern: /^organ\.(drawbar_|.*channel$|.*split$)/, place: 6 };

/** A field goes to the first card whose pattern it matches, so a new key goes to the last card of its table. */
const cards = [
  manualsCard,
  { title: "Tone generator", pattern: /^organ\./, place: 0 },
  { title: "Drive", pattern: /^drive\./, place: 1 },
  { title: "Reverb", pattern: /^reverb\./, place: 2 },
  { title: "Rotor switches", pattern: /^rotary\.(wheel|sustain|aftertouch)$/, place: 5 },
  { title: "Motors", pattern: /^rotary\..*_(slow|fast|up|down)$/, place: 4 },
  { title: "Cabinet", pattern: /^rotary\./, place: 3 },
];

/** Every other key of the organ and its effects, in cards. */
export function OrganSettings({ organ }: { organ: Organ }) {
  const others = organ.fields.filter(({ param }) => !drawn.includes(param));
  const cardOf = ({ param }: Field) => cards.find(({ pattern }) => pattern.test(param));
  return (
    <div class="organ-settings">
      {cards.toSorted((a, b) => a.place - b.place).map((card) => {
        const fields = others.filter((field) => cardOf(field) === card);
        const on = fields.find(({ param }) => param.endsWith(".on"));
        if (fields.length === 0) return null;
        const actions = card === manualsCard ? <ManualButtons organ={organ} /> : <Control inline field={on} name={card.title} />;
        return (
          <Card key={card.title} title={card.title} class={on?.number === 0 ? "organ-off" : undefined} actions={actions}>
            <Fields fields={fields.filter((field) => field !== on)} />
          </Card>
        );
      })}
    </div>
  );
}

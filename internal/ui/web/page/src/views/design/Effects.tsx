import { Control } from "../../kit/Control";
import { Icon } from "../../kit/Icon";
import { GroupCard } from "./GroupCard";
import { switchOf, type Groups } from "./groups";
import { Section } from "./Section";

/** The chain of effects. A group of the whole patch is an effect if it has a switch. */
export function Effects({ groups }: { groups: Groups }) {
  const effects = [...groups].flatMap(([name, fields]) => {
    const on = switchOf(fields);
    return on ? [{ name, on, fields: fields.filter((field) => field !== on) }] : [];
  });
  const switches = (
    <ol class="design-switches design-chain">
      {effects.map(({ name, on }, place) => (
        <li key={name}>
          {place > 0 && <Icon name="forward" size={12} />}
          <Control inline field={on} label={name} name={name} />
        </li>
      ))}
    </ol>
  );
  return (
    <Section title="Effects" note="In the order that the sound takes" switches={switches}>
      {effects.map(({ name, on, fields }) => fields.length > 0 && <GroupCard key={name} title={name} note={on.number ? undefined : "Off"} fields={fields} />)}
    </Section>
  );
}

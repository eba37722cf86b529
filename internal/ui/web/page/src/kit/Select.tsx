import { Icon } from "./Icon";
import type { ChoiceProps } from "./Segments";
import "./inputs.css";

/** One of many choices. */
export function Select<Value extends string>({ name, options, value, onChange, disabled }: ChoiceProps<Value> & { disabled?: boolean }) {
  return (
    <span class="select">
      <select aria-label={name} value={value} disabled={disabled} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {options.map((option) => (
          <option key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </option>
        ))}
      </select>
      <Icon name="down" size={14} />
    </span>
  );
}

import { Icon } from "./Icon";
import type { ChoiceProps, Option } from "./Segments";
import "./inputs.css";

interface Props<Value extends string> extends ChoiceProps<Value> {
  /** Those with a heading are listed under it. */
  options: (Option<Value> & { heading?: string })[];
  disabled?: boolean;
}

/** One of many choices. */
export function Select<Value extends string>({ name, options, value, onChange, disabled }: Props<Value>) {
  const headings = [...new Set(options.flatMap(({ heading }) => heading ?? []))];
  const under = (heading?: string) =>
    options
      .filter((option) => option.heading === heading)
      .map((option) => (
        <option key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </option>
      ));
  return (
    <span class="select">
      <select aria-label={name} value={value} disabled={disabled} onChange={(event) => onChange(event.currentTarget.value as Value)}>
        {under()}
        {headings.map((heading) => (
          <optgroup key={heading} label={heading}>
            {under(heading)}
          </optgroup>
        ))}
      </select>
      <Icon name="down" size={14} />
    </span>
  );
}

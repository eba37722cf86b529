import type { ComponentChildren } from "preact";
import "./inputs.css";

export interface Option<Value extends string> {
  value: Value;
  label: string;
  /** Is shown in place of the label. */
  picture?: ComponentChildren;
  disabled?: boolean;
}

export interface ChoiceProps<Value extends string> {
  /** What a screen reader calls it. */
  name: string;
  options: Option<Value>[];
  value: Value | undefined;
  onChange: (value: Value) => void;
}

const arrows: Partial<Record<string, number>> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** Clicks the button before or after the one that has the focus, as the arrow keys do in a group. */
export function walkButtons(event: KeyboardEvent): void {
  const steps = arrows[event.key];
  if (!steps || event.altKey || event.metaKey) return;
  const buttons = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>("button:enabled")];
  const next = buttons.at((buttons.indexOf(event.target as HTMLElement) + steps) % buttons.length);
  event.preventDefault();
  next?.focus();
  next?.click();
}

/** A few choices, side by side. */
export function Segments<Value extends string>({ name, options, value, onChange }: ChoiceProps<Value>) {
  const tabStop = options.find((option) => option.value === value) ?? options[0];
  return (
    <div class="segments" role="radiogroup" aria-label={name} onKeyDown={walkButtons}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          role="radio"
          aria-checked={option.value === value}
          aria-label={option.label}
          title={option.picture ? option.label : undefined}
          tabIndex={option === tabStop ? 0 : -1}
          disabled={option.disabled}
          onClick={() => option.value !== value && onChange(option.value)}
        >
          {option.picture ?? option.label}
        </button>
      ))}
    </div>
  );
}

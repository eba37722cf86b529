import type { ComponentChildren } from "preact";
import "./inputs.css";

interface Props {
  /** What a screen reader calls it, if no words stand beside it. */
  name?: string;
  on: boolean;
  onChange: (on: boolean) => void;
  disabled?: boolean;
  children?: ComponentChildren;
}

export function Switch({ name, on, onChange, disabled, children }: Props) {
  return (
    <button type="button" class="switch" role="switch" aria-label={name} aria-checked={on} disabled={disabled} onClick={() => onChange(!on)}>
      <span class="switch-track" />
      {children}
    </button>
  );
}

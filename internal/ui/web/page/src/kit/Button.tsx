import type { ButtonHTMLAttributes } from "preact";
import { classes } from "./classes";
import { Icon, type IconName } from "./Icon";
import "./Button.css";

export interface ButtonProps extends Omit<ButtonHTMLAttributes<HTMLButtonElement>, "class" | "command"> {
  icon?: IconName;
  /** Names a button that shows only an icon, for a screen reader and in a tooltip. */
  label?: string;
  look?: "plain" | "primary" | "quiet" | "danger";
  /** Makes it a button that stays down. */
  pressed?: boolean;
  class?: string;
}

export function Button({ icon, label, look = "plain", pressed, class: extra, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      class={classes("button", `button-${look}`, children === undefined && "button-square", extra)}
      aria-label={label}
      aria-pressed={pressed}
      title={label}
      {...rest}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

import { Button } from "../kit/Button";
import { classes } from "../kit/classes";

interface Props {
  name: string;
  value: string;
  /** The letters that step down and up. */
  letters: string[];
  canFall: boolean;
  canRise: boolean;
  onStep: (steps: number) => void;
  class?: string;
}

/** One of the keyboard's settings, between a button that lowers it and one that raises it. */
export function Stepper({ name, value, letters, canFall, canRise, onStep, class: extra }: Props) {
  const button = (steps: number, label: string, letter: string | undefined, can: boolean) => (
    <Button icon={steps < 0 ? "minus" : "plus"} label={label} aria-keyshortcuts={letter} aria-disabled={!can} onClick={() => onStep(steps)}>
      <kbd class="keyboard-for-letters">{letter}</kbd>
    </Button>
  );
  return (
    <div class={classes("keyboard-stepper", extra)}>
      {button(-1, `${name} down`, letters[0], canFall)}
      <p aria-live="polite" aria-atomic="true">
        <span>{name}</span> <strong>{value}</strong>
      </p>
      {button(1, `${name} up`, letters[1], canRise)}
    </div>
  );
}

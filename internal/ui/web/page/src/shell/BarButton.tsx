import { Button, type ButtonProps } from "../kit/Button";
import { FloatingMistake } from "../kit/Mistake";
import type { Command } from "../kit/useCommand";

/** A button of the top bar, with its command's mistake under it. */
export function BarButton({ command, ...button }: ButtonProps & { command: Command }) {
  return (
    <div class="bar-group">
      <Button look="quiet" {...button} />
      <FloatingMistake words={command.mistake} onDismiss={command.clear} />
    </div>
  );
}

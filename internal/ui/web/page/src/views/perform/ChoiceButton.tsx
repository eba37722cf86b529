import { Button } from "../../kit/Button";
import { Icon } from "../../kit/Icon";
import "./ChoiceButton.css";

/** Shows what is chosen, and opens the dialog that changes it. */
export function ChoiceButton({ name, chosen, onClick }: { name: string; chosen: string; onClick: () => void }) {
  return (
    <Button class="choice-button" aria-label={`${name}: ${chosen}`} aria-haspopup="dialog" onClick={onClick}>
      <span>{chosen}</span>
      <Icon name="down" size={14} />
    </Button>
  );
}

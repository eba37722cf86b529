import { Icon } from "../../kit/Icon";
import { TextInput } from "../../kit/TextInput";
import "./SearchField.css";

interface Props {
  words: string;
  autofocus?: boolean;
  onInput: (words: string) => void;
  /** The down arrow or Enter goes on to the results. */
  onLeave: (isEnter: boolean) => void;
}

export function SearchField({ words, autofocus, onInput, onLeave }: Props) {
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.isComposing || (event.key !== "ArrowDown" && event.key !== "Enter")) return;
    event.preventDefault();
    onLeave(event.key === "Enter");
  };
  return (
    <div class="search-field">
      <Icon name="search" size={16} />
      <TextInput name="Search sounds" type="search" placeholder="Search names and descriptions" value={words} autofocus={autofocus} onInput={onInput} onKeyDown={onKeyDown} />
    </div>
  );
}

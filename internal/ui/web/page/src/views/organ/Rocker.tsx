import { useRef } from "preact/hooks";
import { ControlFrame } from "../../kit/ControlFrame";
import type { Edit } from "../../kit/useEdit";
import "./Rocker.css";

interface Props {
  edit: Edit;
  /** What a screen reader calls it, as a switch that is on at its upper end. */
  name: string;
  label: string;
  /** The words at its upper and its lower end. */
  ends: [string, string];
  isUp: boolean;
  onRock: (isUp: boolean) => void;
}

const arrows: Partial<Record<string, boolean>> = { ArrowUp: true, ArrowRight: true, ArrowDown: false, ArrowLeft: false };

/** A rocker tab. The end that is pressed in counts. */
export function Rocker({ edit, name, label, ends, isUp, onRock }: Props) {
  // A player may rock a tab there and back quickly, so a double click resets only one that had been changed.
  const wasEdited = useRef(false);
  const onClick = ({ detail }: MouseEvent) => {
    if (detail <= 1) wasEdited.current = edit.field.edited === true;
    onRock(!isUp);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const wanted = arrows[event.key];
    if (wanted === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (wanted !== isUp) onRock(wanted);
  };
  return (
    <ControlFrame edit={edit} name={name} label={label} withoutValue class="rocker">
      <button type="button" class="rocker-tab" role="switch" aria-label={name} aria-checked={isUp} aria-description={edit.param.help} onClick={onClick} onDblClick={() => wasEdited.current && edit.reset()} onKeyDown={onKeyDown}>
        <span>{ends[0]}</span>
        <span>{ends[1]}</span>
      </button>
    </ControlFrame>
  );
}

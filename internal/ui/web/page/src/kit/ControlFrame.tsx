import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { useTopic } from "../link/topics";
import { classes } from "./classes";
import { ControlMenu } from "./ControlMenu";
import { isSameField, keyOf } from "./field";
import { FloatingMistake } from "./Mistake";
import { TypedValue } from "./TypedValue";
import type { Edit } from "./useEdit";
import "./ControlFrame.css";

interface Props {
  edit: Edit;
  /** What a screen reader calls the control. */
  name: string;
  label: ComponentChildren;
  /** Is for a control that shows its own value. */
  withoutValue?: boolean;
  class?: string;
  /** The thing that is worked, which is the only tab stop. */
  children: ComponentChildren;
}

/**
 * All that controls share: a label that opens the menu, a value that can be typed, and the mistake.
 * Enter types, Delete resets, and Shift+Enter, the menu key or a right click opens the menu.
 */
export function ControlFrame({ edit, name, label, withoutValue, class: extra, children }: Props) {
  const { field, param } = edit;
  const frame = useRef<HTMLDivElement>(null);
  const [isMenuOpen, setMenuOpen] = useState(false);
  const learning = useTopic("learning");
  const isLearning = learning !== undefined && isSameField(learning, field);
  const focus = (selector: string) => frame.current?.querySelector<HTMLElement>(selector)?.focus();
  const startTyping = withoutValue ? undefined : () => focus(".control-value");

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.defaultPrevented || isForItself(event)) return;
    if (event.key === "Enter" && event.shiftKey) setMenuOpen(true);
    else if (event.key === "Enter" && startTyping) startTyping();
    else if (event.key === "Delete" || event.key === "Backspace") edit.reset();
    else return;
    event.preventDefault();
  };
  const onContextMenu = (event: MouseEvent) => {
    if (isForItself(event)) return;
    event.preventDefault();
    const isRestingFinger = event instanceof PointerEvent && event.pointerType === "touch";
    if (!isRestingFinger) setMenuOpen(true);
  };

  return (
    <div
      ref={frame}
      class={classes("control", field.edited && "control-edited", isLearning && "control-learning", extra)}
      data-key={field.key}
      onKeyDown={onKeyDown}
      onContextMenu={onContextMenu}
    >
      <button type="button" class="control-label" tabIndex={-1} title={param.help} aria-label={`${name}: help and MIDI learn`} aria-haspopup="menu" onClick={() => setMenuOpen(true)}>
        {label}
      </button>
      {children}
      {!withoutValue && (
        <TypedValue key={keyOf(field)} class="control-value" name={`${name}: value`} text={edit.text} placeholder="–" tabIndex={-1} onCommit={edit.type} onDone={() => focus("[tabindex='0']")} />
      )}
      {!!field.sources?.length && <span class="control-source" title={`Moved by ${field.sources.join(", ")}`} />}
      <FloatingMistake words={edit.mistake} onDismiss={edit.clear} />
      {isMenuOpen && frame.current && <ControlMenu edit={edit} name={name} anchor={frame.current} onType={startTyping} onClose={() => setMenuOpen(false)} />}
    </div>
  );
}

/** Reports whether an event belongs to a text field or to the open menu. */
function isForItself({ target }: Event): boolean {
  return target instanceof HTMLInputElement || (target as Element).closest(".menu") !== null;
}

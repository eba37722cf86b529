import type { ComponentChildren } from "preact";
import { useId } from "preact/hooks";
import { Button } from "./Button";
import { classes } from "./classes";
import { useModal } from "./useModal";
import "./Dialog.css";

interface Props {
  title: string;
  onClose: () => void;
  /** Is called for Enter in a field, and for a button of type submit. */
  onSubmit?: () => void;
  /** The buttons at the foot. */
  actions?: ComponentChildren;
  wide?: boolean;
  children?: ComponentChildren;
}

/** A modal dialog, which is open while it is rendered. Its first control takes the focus, unless another has autofocus. */
export function Dialog({ title, onClose, onSubmit, actions, wide, children }: Props) {
  const id = useId();
  const submit = (event: Event) => {
    event.preventDefault();
    event.stopPropagation();
    onSubmit?.();
  };
  return (
    <dialog class={classes("dialog", wide && "dialog-wide")} aria-labelledby={id} {...useModal(onClose)}>
      <form class="dialog-form" onSubmit={submit}>
        <h2 id={id}>{title}</h2>
        <div class="dialog-body">{children}</div>
        {actions && <div class="dialog-actions">{actions}</div>}
        <Button class="dialog-close" look="quiet" icon="close" label="Close" onClick={onClose} />
      </form>
    </dialog>
  );
}

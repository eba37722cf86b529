import { useLayoutEffect, useRef } from "preact/hooks";

/**
 * Returns the attributes of a dialog element that is open while it is rendered. The browser keeps
 * the focus inside it, and gives that back afterwards. Escape or a click outside calls onClose.
 */
export function useModal(onClose: () => void) {
  const ref = useRef<HTMLDialogElement>(null);
  const isPressedOutside = useRef(false);
  useLayoutEffect(() => {
    const dialog = ref.current;
    const opener = document.activeElement;
    dialog?.showModal();
    return () => {
      dialog?.close();
      // The browser cannot give the focus back while a part of the dialog fills the screen.
      queueMicrotask(() => document.activeElement === document.body && opener instanceof HTMLElement && opener.focus());
    };
  }, []);
  return {
    ref,
    onCancel: (event: Event) => {
      if (event.target !== ref.current) return; // a file chooser's event of the same name
      event.preventDefault();
      onClose();
    },
    onPointerDown: ({ target }: PointerEvent) => (isPressedOutside.current = target === ref.current),
    onClick: ({ target }: MouseEvent) => isPressedOutside.current && target === ref.current && onClose(),
  };
}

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
    dialog?.showModal();
    return () => dialog?.close();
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

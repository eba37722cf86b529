import { useLayoutEffect } from "preact/hooks";

/** Calls run for a key that matches, wherever the focus is, unless a dialog is open or a control has used the key. */
export function useShortcut(matches: (event: KeyboardEvent) => boolean, run: () => void): void {
  // A plain effect waits for the next frame, and until then a key would work on the sound before.
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent) => {
      if (event.defaultPrevented || !matches(event) || document.querySelector("dialog[open]")) return;
      event.preventDefault();
      run();
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  });
}

/** Reports whether a letter was pressed with Ctrl, or with a Mac's Command. */
export function isCommandKey(event: KeyboardEvent, letter: string): boolean {
  return (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === letter;
}

export function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}

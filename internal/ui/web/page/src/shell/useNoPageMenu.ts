import { useEffect } from "preact/hooks";
import { useIsPlugin } from "../link/host";

/** A plugin's window has the browser's menu only in a text field. If the window were left to refuse it, WebKitGTK would swallow the next drag. */
export function useNoPageMenu() {
  const isPlugin = useIsPlugin();
  useEffect(() => {
    if (!isPlugin) return;
    const refuse = (event: MouseEvent) => {
      if (!(event.target instanceof Element && event.target.matches(":read-write"))) event.preventDefault();
    };
    addEventListener("contextmenu", refuse);
    return () => removeEventListener("contextmenu", refuse);
  }, [isPlugin]);
}

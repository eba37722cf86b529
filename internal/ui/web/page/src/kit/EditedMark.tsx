import { useIsPlugin } from "../link/host";
import "./EditedMark.css";

export function EditedMark() {
  const title = useIsPlugin() ? "Differs from the library's version" : "Has unsaved edits";
  return <span class="edited-mark" role="img" aria-label="edited" title={title} />;
}

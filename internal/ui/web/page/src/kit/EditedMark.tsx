import "./EditedMark.css";

export function EditedMark() {
  return <span class="edited-mark" role="img" aria-label="edited" title="Has unsaved edits" />;
}

import { call } from "../../link/socket";
import { notify } from "../../shell/notices";

/** A browser may ask where to save before it reads the file. */
const keepMs = 60_000;

/** Has the browser download a sound as one file. */
export async function exportSound(id: string): Promise<void> {
  const { fileName, text, needs } = await call("exportSound", { id });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/toml" }));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), keepMs);
  if (needs.length > 0) notify(`${fileName} also needs ${needs.join(", ")}, too large to go inside it. Export that too, and import it first.`);
}

import { upload } from "../../link/upload";
import { notify } from "../../shell/notices";
import { everything, libraryFilter } from "./filter";

/** Copies a patch or a setup into the library, and plays it. It fails with the words for the file's mistakes. */
export async function importFile(file: File): Promise<void> {
  const { name } = await upload("importSound", file);
  libraryFilter.value = { ...everything, group: "own" };
  notify(`Imported ${file.name} as ${name}.`);
}

import { wordsOf } from "../../../kit/useCommand";
import { Store } from "../../../link/store";
import { upload } from "../../../link/upload";
import { notify } from "../../../shell/notices";
import { goTo } from "../../../shell/route";
import { importFile } from "../../library/importFile";

/** What has become of the file that the page was given last. */
export type Matching =
  | { state: "running"; file: string; cancel: () => void }
  | { state: "done"; name: string; fit: string }
  | { state: "failed"; title: string; mistake: string };

export const matching = new Store<Matching | undefined>(undefined);

/** Matches a recording, and opens the patch in the Design view. */
async function matchFile(file: File): Promise<void> {
  const giveUp = new AbortController();
  const cancel = () => {
    giveUp.abort();
    matching.value = undefined;
  };
  matching.value = { state: "running", file: file.name, cancel };
  try {
    matching.value = { state: "done", ...(await upload("match", file, giveUp.signal)) };
    goTo("design");
  } catch (error) {
    if (!giveUp.signal.aborted) fail(`Cannot match ${file.name}`, error);
  }
}

/** Imports a patch's or a setup's file, and takes any other for a recording. */
export async function takeFiles(files: File[]): Promise<void> {
  if (matching.value?.state === "running") return notify("A recording is being matched. Wait for it, or cancel it.");
  const texts: File[] = [];
  for (const file of files) if (await isTomlText(file)) texts.push(file);
  for (const file of texts) await importFile(file).catch((error: unknown) => fail(`Cannot import ${file.name}`, error));
  const [recording, another] = files.filter((file) => !texts.includes(file));
  if (another) fail("Cannot match several files", "drop one recording at a time");
  else if (recording) await matchFile(recording);
}

/** A recording is one by its content, whatever its name. Its headers hold runs of zeros, which no text does in any encoding. */
async function isTomlText(file: File): Promise<boolean> {
  if (!/\.toml$/i.test(file.name)) return false;
  const head = await file.slice(0, 4096).arrayBuffer().catch(() => new ArrayBuffer(0)); // importFile says why it cannot be read
  return ["utf-8", "utf-16le", "utf-16be"].some((encoding) => !new TextDecoder(encoding).decode(head).includes("\0"));
}

function fail(title: string, error: unknown): void {
  matching.value = { state: "failed", title, mistake: wordsOf(error) };
}

import { FileButton } from "../../kit/FileButton";
import { Menu } from "../../kit/Menu";
import { wordsOf, type Command } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { goTo, type View } from "../../shell/route";
import { importFile } from "./importFile";

/** The buttons that add a sound: a new one, or files. */
export function LibraryTools({ command }: { command: Command }) {
  const start = (template: string, view: View) => () => void command.run(() => call("newSound", { template }).then(() => goTo(view)));
  const items = [
    { label: "FM sound", icon: "wave" as const, run: start("fm", "design") },
    { label: "Organ", icon: "organ" as const, run: start("organ", "organ") },
    { label: "Split or layer, from this sound", icon: "keys" as const, run: () => goTo("perform") },
  ];
  return (
    <>
      <Menu icon="plus" items={items}>
        New
      </Menu>
      <FileButton icon="import" accept=".toml" multiple disabled={command.busy} onFiles={(files) => void command.run(() => importFiles(files))}>
        Import
      </FileButton>
    </>
  );
}

/** Those that fail are tried again if others have come in, since a setup may have come before its patches. */
async function importFiles(files: File[]): Promise<void> {
  const failures = new Map<File, string>();
  for (const file of files) await importFile(file).catch((error: unknown) => failures.set(file, wordsOf(error)));
  if (failures.size === 0) return;
  if (failures.size < files.length) return importFiles([...failures.keys()]);
  throw new Error(["Not imported:", ...failures.values()].join("\n"));
}

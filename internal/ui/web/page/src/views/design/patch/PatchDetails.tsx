import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Dialog } from "../../../kit/Dialog";
import { useParams } from "../../../kit/field";
import { Mistake } from "../../../kit/Mistake";
import { TextInput } from "../../../kit/TextInput";
import { useSettings } from "../../../kit/useSettings";
import type { Patch } from "../../../protocol";

/** The keys that PatchDetails edits. */
export const detailParams = ["name", "category", "description"];

/** Edits the words about a patch, as one step of undo. */
export function PatchDetails({ patch, onClose }: { patch: Patch; onClose: () => void }) {
  const params = useParams();
  const settings = useSettings(patch.owner);
  const [typed, setTyped] = useState<Record<string, string>>({});
  const apply = async () => {
    // The quotes keep a text that has quotes of its own whole.
    const values = Object.entries(typed).map(([key, text]) => `${key}=${text.trim() && JSON.stringify(text.trim())}`);
    if (await settings.set(values)) onClose();
  };
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" type="submit" disabled={settings.busy}>
        Apply
      </Button>
    </>
  );
  return (
    <Dialog title="About this patch" wide actions={actions} onClose={onClose} onSubmit={() => void apply()}>
      {patch.whole
        .filter(({ param }) => detailParams.includes(param))
        .map(({ key, param, text }) => (
          <TextInput key={key} labelled name={params[param]?.label ?? key} value={typed[key] ?? text} onInput={(next) => setTyped({ ...typed, [key]: next })} />
        ))}
      <Mistake words={settings.mistake} />
      <p class="hint">The library shows these once the patch is saved. Its file keeps its name.</p>
    </Dialog>
  );
}

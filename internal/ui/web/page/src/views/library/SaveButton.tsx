import { useState } from "preact/hooks";
import { Button } from "../../kit/Button";
import { Menu } from "../../kit/Menu";
import { FloatingMistake } from "../../kit/Mistake";
import { NameDialog } from "../../kit/NameDialog";
import { QuestionDialog } from "../../kit/QuestionDialog";
import { useCommand } from "../../kit/useCommand";
import { useIsPlugin } from "../../link/host";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import { notify } from "../../shell/notices";
import { isCommandKey, useShortcut } from "../../shell/useShortcut";
import "./SaveButton.css";

/** Saves the playing patch or setup. A dialog stays with the sound that it was opened for, whatever plays meanwhile. */
export function SaveButton() {
  const sound = useTopic("sound");
  const isPlugin = useIsPlugin();
  const command = useCommand();
  const [naming, setNaming] = useState<{ zone: number; isSetup: boolean; suggestion: string }>();
  const [asking, setAsking] = useState<{ zone: number; question: string }>();
  const playing = sound?.zone ?? 0;

  const askName = async (zone: number) => setNaming({ zone, isSetup: !!sound?.setup, suggestion: await call("nameToSaveAs", { zone }) });
  const write = async (zone: number, name: string, confirmed: boolean) => {
    const { saved, needsName, question } = await call("saveSound", { zone, name, confirmed });
    if (saved) notify(isPlugin ? `Saved ${saved} to your library. Save the project in the DAW.` : `Saved ${saved}.`);
    if (needsName) await askName(zone);
    return question;
  };
  const save = (zone: number, confirmed: boolean) =>
    void command.run(async () => {
      const question = await write(zone, "", confirmed);
      if (question) setAsking({ zone, question });
    });
  const saveAs = () => void command.run(() => askName(playing));
  const revert = () => void command.run(() => call("revertSound", { zone: playing }));

  useShortcut((event) => isCommandKey(event, "s") && !event.shiftKey, () => save(playing, false));
  useShortcut((event) => isCommandKey(event, "s") && event.shiftKey, saveAs);

  // A plugin's edits are kept by its project, so the button does not call for attention there.
  const look = sound?.edited && !isPlugin ? "primary" : "plain";
  const items = [
    { label: "Save as…", icon: "save" as const, run: saveAs },
    { label: "Revert to saved", icon: "undo" as const, disabled: !sound?.edited, run: revert },
  ];
  return (
    <div class="save-button">
      <Button class="save-button-main" look={look} title={isPlugin ? "Save to your library. The project keeps your edits without this." : undefined} disabled={!sound} onClick={() => save(playing, false)}>
        Save
      </Button>
      <Menu class="save-button-more" look={look} icon="down" label="More ways to save" disabled={!sound} items={items} />
      <FloatingMistake words={command.mistake} onDismiss={command.clear} />
      {naming && (
        <NameDialog
          title={naming.isSetup ? "Save the setup" : "Save the sound"}
          action="Save"
          suggestion={naming.suggestion}
          hint={naming.isSetup ? "The setup is kept in My sounds, with the edits of its zones. Their patches stay as they are." : "Saved sounds are kept in the library, under My sounds."}
          submit={(name, confirmed) => write(naming.zone, name, confirmed)}
          onClose={() => setNaming(undefined)}
        />
      )}
      {asking && (
        <QuestionDialog title="Replace the file?" question={asking.question} action="Replace" onConfirm={() => save(asking.zone, true)} onClose={() => setAsking(undefined)} />
      )}
    </div>
  );
}

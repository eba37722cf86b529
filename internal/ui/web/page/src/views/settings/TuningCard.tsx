import { FileButton } from "../../kit/FileButton";
import { Card } from "../../kit/Card";
import { Mistake } from "../../kit/Mistake";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import { upload } from "../../link/upload";
import { ChoiceRow } from "./ChoiceRow";
import { MasterRows, tuningGroup } from "./MasterRows";
import { ScaleChart } from "./ScaleChart";

export function TuningCard() {
  const tuning = useTopic("tuning");
  const importing = useCommand();
  const importFiles = async (files: File[]) => {
    for (const file of files) await upload("importTuning", file);
  };
  const choosing = (command: "chooseScale" | "chooseKeymap") => (value: string) => {
    importing.clear();
    return call(command, { value });
  };

  return (
    <Card
      title="Tuning"
      actions={
        <FileButton icon="import" title="A scale (.scl) or a keyboard mapping (.kbm)" accept=".scl,.kbm" multiple onFiles={(files) => void importing.run(() => importFiles(files))}>
          Add Scala files
        </FileButton>
      }
    >
      <Mistake words={importing.mistake} />
      <MasterRows isShown={(group) => group === tuningGroup} />
      {tuning && (
        <>
          <ChoiceRow label="Scale" choice={tuning.scale} choose={choosing("chooseScale")} />
          {tuning.keymap.options.length > 1 && <ChoiceRow label="Key mapping" choice={tuning.keymap} choose={choosing("chooseKeymap")} />}
          <ScaleChart keys={tuning.keys} description={tuning.description} />
        </>
      )}
    </Card>
  );
}

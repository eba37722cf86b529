import { useState } from "preact/hooks";
import { Button } from "../../../kit/Button";
import { Dialog } from "../../../kit/Dialog";
import { EditedMark } from "../../../kit/EditedMark";
import { Menu } from "../../../kit/Menu";
import { Mistake } from "../../../kit/Mistake";
import { NameDialog } from "../../../kit/NameDialog";
import { QuestionDialog } from "../../../kit/QuestionDialog";
import { useCommand } from "../../../kit/useCommand";
import { call, send } from "../../../link/socket";
import type { OfferedFile, SetList } from "../../../protocol";
import { notify } from "../../../shell/notices";
import { FileChoices } from "../FileChoices";

/** The set list's name and edited mark, and the ways to save it and to change to another. */
export function SetListFile({ list }: { list: SetList }) {
  const { run, mistake } = useCommand();
  const [isNaming, setNaming] = useState(false);
  const [question, setQuestion] = useState("");
  const [isOpening, setOpening] = useState(false);
  const isEmpty = list.entries.length === 0;

  const saveAs = async (name: string, replace: boolean) => {
    const doubt = await call("saveSetList", { name, replace });
    if (!doubt.question) notify("Saved the set list.");
    return doubt.question;
  };
  const save = (replace: boolean) => void run(async () => setQuestion(await saveAs("", replace)));
  const close = async () => {
    await call("closeSetList", {});
    tellOfUndo(list);
  };
  return (
    <>
      <div class="set-list-file">
        <h3 class="set-list-title">{list.name || "Untitled"}</h3>
        {list.edited && <EditedMark />}
        <span class="set-list-gap" />
        {list.edited && !isEmpty && <Button icon="save" aria-label="Save the set list" onClick={() => (list.name ? save(false) : setNaming(true))}>Save</Button>}
        <Menu
          look="quiet"
          icon="more"
          label="More for the set list"
          items={[
            { label: "Open…", icon: "folder", run: () => setOpening(true) },
            { label: "Save as…", icon: "save", disabled: isEmpty, run: () => setNaming(true) },
            { label: "Close, and start a new one", icon: "plus", disabled: isEmpty && !list.name, run: () => void run(close) },
          ]}
        />
      </div>
      <Mistake words={mistake} />
      {isNaming && (
        <NameDialog title="Save the set list" action="Save" suggestion={list.name} hint="It goes to Sideband's own folder. --setlist takes this name." submit={saveAs} onClose={() => setNaming(false)} />
      )}
      {question && <QuestionDialog title="Save the set list" question={question} action="Replace" onConfirm={() => save(true)} onClose={() => setQuestion("")} />}
      {isOpening && <OpenDialog list={list} onClose={() => setOpening(false)} />}
    </>
  );
}

function tellOfUndo({ edited }: SetList): void {
  if (edited) notify("The set list before had unsaved edits.", { label: "Undo", run: () => send("undo", {}) });
}

function OpenDialog({ list, onClose }: { list: SetList; onClose: () => void }) {
  const { run, mistake } = useCommand();
  const open = async (file: OfferedFile) => {
    await call("openSetList", file);
    tellOfUndo(list);
    onClose();
  };
  return (
    <Dialog title="Open a set list" onClose={onClose}>
      {list.edited && <p>This set list has unsaved edits. Once another is open, only undo brings them back.</p>}
      <FileChoices command="listSetLists" none="You have saved no set list yet." onChoose={(file) => void run(() => open(file))} />
      <Mistake words={mistake} />
    </Dialog>
  );
}

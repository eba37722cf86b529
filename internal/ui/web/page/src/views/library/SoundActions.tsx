import { useState } from "preact/hooks";
import { Button } from "../../kit/Button";
import { Icon } from "../../kit/Icon";
import { Mistake } from "../../kit/Mistake";
import { NameDialog } from "../../kit/NameDialog";
import { QuestionDialog } from "../../kit/QuestionDialog";
import { useCommand, wordsOf } from "../../kit/useCommand";
import { call } from "../../link/socket";
import type { LibrarySound } from "../../protocol";
import { notify } from "../../shell/notices";
import { exportSound } from "./exportSound";

export interface SoundActionsProps {
  sound: LibrarySound;
  onEdit: (sound: LibrarySound) => void;
  onFavourite: (sound: LibrarySound) => void;
  /** The sound has another ID now, or "" once it has gone. */
  onMoved: (id: string) => void;
}

export function SoundActions({ sound, onEdit, onFavourite, onMoved }: SoundActionsProps) {
  const { id, title, source } = sound;
  const command = useCommand();
  const [isRenaming, setRenaming] = useState(false);
  const [question, setQuestion] = useState<string>();
  const isBroken = !!sound.mistake;

  const duplicate = async () => notify(`${(await call("duplicateSound", { id })).name} is in My sounds.`);
  const rename = async (typed: string) => {
    const renamed = await call("renameSound", { id, title: typed });
    if (renamed.remark) notify(renamed.remark);
    onMoved(renamed.id);
    return undefined;
  };
  const remove = (confirmed: boolean) =>
    void command.run(async () => {
      const deletion = await call("deleteSound", { id, confirmed });
      setQuestion(deletion.question);
      if (deletion.question) return;
      const undo = () => void call("undeleteSound", deletion).then(({ name }) => notify(`${name} is back.`), (error: unknown) => notify(wordsOf(error)));
      notify(`Moved ${title} to the trash.`, { label: "Undo", run: undo });
      onMoved("");
    });

  const whyNot = source === "factory" ? "A factory sound stays as it is. Duplicate it to have your own." : undefined;
  return (
    <div class="sound-actions">
      <Mistake words={command.mistake} />
      <Button look="primary" icon="design" disabled={isBroken} onClick={() => onEdit(sound)}>
        Edit
      </Button>
      <Button disabled={source === "session"} onClick={() => onFavourite(sound)}>
        <Icon name="star" filled={sound.isFavourite} />
        {sound.isFavourite ? "Unfavourite" : "Favourite"}
      </Button>
      <Button icon="copy" disabled={isBroken} onClick={() => void command.run(duplicate)}>
        Duplicate
      </Button>
      <Button icon="export" disabled={isBroken} onClick={() => void command.run(() => exportSound(id))}>
        Export
      </Button>
      <Button icon="pencil" title={whyNot} disabled={source !== "own" || isBroken} onClick={() => setRenaming(true)}>
        Rename
      </Button>
      <Button icon="trash" look="danger" title={whyNot} disabled={source === "factory"} onClick={() => remove(false)}>
        Delete
      </Button>
      {isRenaming && (
        <NameDialog
          title="Rename the sound"
          action="Rename"
          suggestion={title}
          hint="Its file is renamed too, unless one of your setups, your set lists or the config file names it."
          submit={rename}
          onClose={() => setRenaming(false)}
        />
      )}
      {question && <QuestionDialog title={`Delete ${title}?`} question={question} action="Delete" onConfirm={() => remove(true)} onClose={() => setQuestion(undefined)} />}
    </div>
  );
}

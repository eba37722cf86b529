import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button } from "./Button";
import { Dialog } from "./Dialog";
import { Icon } from "./Icon";
import { Mistake } from "./Mistake";
import { TextInput } from "./TextInput";
import { useCommand } from "./useCommand";
import "./NameDialog.css";

interface Props {
  title: string;
  /** The label of the button, such as "Save". */
  action: string;
  suggestion: string;
  hint: string;
  /** Does the work and returns nothing, or returns what the player must confirm before something is replaced. */
  submit: (name: string, isConfirmed: boolean) => Promise<string | undefined>;
  onClose: () => void;
}

/** Asks for a name, and stays open with the mistake or the question that the name raises. */
export function NameDialog({ title, action, suggestion, hint, submit, onClose }: Props) {
  const [name, setName] = useState(suggestion);
  const [question, setQuestion] = useState<string>();
  const command = useCommand();
  const field = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => field.current?.querySelector("input")?.select(), []);

  const isReady = name.trim() !== "" && !command.busy;
  const run = (isConfirmed: boolean) =>
    command.run(async () => {
      const asked = await submit(name, isConfirmed);
      setQuestion(asked);
      if (!asked) onClose();
    });
  const onInput = (typed: string) => {
    setName(typed);
    setQuestion(undefined);
    command.clear();
  };

  // Replace is no submit button, so that a second press of Enter replaces nothing.
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      {question ? (
        <Button key="replace" look="danger" disabled={!isReady} onClick={() => void run(true)}>
          Replace
        </Button>
      ) : (
        <Button look="primary" type="submit" disabled={!isReady}>
          {action}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={title} actions={actions} onClose={onClose} onSubmit={() => isReady && void run(false)}>
      <div ref={field}>
        <TextInput name="Name" labelled value={name} aria-invalid={command.mistake !== ""} onInput={onInput} />
      </div>
      <Mistake words={command.mistake} />
      {question && (
        <p class="name-dialog-question" role="alert">
          <Icon name="warning" size={16} />
          {question}
        </p>
      )}
      <p class="hint">{hint}</p>
    </Dialog>
  );
}

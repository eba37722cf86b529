import { Button } from "./Button";
import { Dialog } from "./Dialog";

interface Props {
  title: string;
  question: string;
  /** The label of the button that says yes. */
  action: string;
  onConfirm: () => void;
  onClose: () => void;
}

export function QuestionDialog({ title, question, action, onConfirm, onClose }: Props) {
  const confirm = () => {
    onClose();
    onConfirm();
  };
  const actions = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button look="danger" onClick={confirm}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} actions={actions} onClose={onClose}>
      <p>{question}</p>
    </Dialog>
  );
}

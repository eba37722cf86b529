import { useState } from "preact/hooks";
import { Button } from "../kit/Button";
import { Dialog } from "../kit/Dialog";
import { Mistake } from "../kit/Mistake";
import { useCommand } from "../kit/useCommand";
import { call } from "../link/socket";
import { useTopic } from "../link/topics";

export function QuitButton() {
  const [isAsking, setAsking] = useState(false);
  return (
    <>
      <Button look="quiet" icon="power" label="Quit" onClick={() => setAsking(true)} />
      {isAsking && <QuitDialog onClose={() => setAsking(false)} />}
    </>
  );
}

function QuitDialog({ onClose }: { onClose: () => void }) {
  const { run, mistake } = useCommand();
  const unsaved = useTopic("unsaved") ?? [];
  const actions = (
    <>
      <Button onClick={onClose}>Keep playing</Button>
      <Button look="primary" type="submit">
        Quit Sideband
      </Button>
    </>
  );
  return (
    <Dialog title="Quit Sideband?" actions={actions} onClose={onClose} onSubmit={() => void run(() => call("quit", {})).then((hasQuit) => hasQuit && onClose())}>
      <p>The sound stops. To leave it playing, just close this page.</p>
      {unsaved.length > 0 && (
        <p>
          Not saved: <strong>{unsaved.join(", ")}</strong>. The edits come back if you next start Sideband from its launcher, or with <code>--resume</code>.
        </p>
      )}
      <Mistake words={mistake} />
    </Dialog>
  );
}

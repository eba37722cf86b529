import { useCommand } from "../kit/useCommand";
import { call } from "../link/socket";
import { useTopic } from "../link/topics";
import { BarButton } from "./BarButton";
import { isCommandKey, isTyping, useShortcut } from "./useShortcut";

export function UndoButtons() {
  const sound = useTopic("sound");
  const isUndoKey = (event: KeyboardEvent) => isCommandKey(event, "z") && !event.shiftKey;
  const isRedoKey = (event: KeyboardEvent) => isCommandKey(event, event.shiftKey ? "z" : "y");
  return (
    <div class="bar-group">
      <HistoryButton name="undo" label="Undo" isPossible={!!sound?.canUndo} isItsKey={isUndoKey} />
      <HistoryButton name="redo" label="Redo" isPossible={!!sound?.canRedo} isItsKey={isRedoKey} />
    </div>
  );
}

interface Props {
  name: "undo" | "redo";
  label: string;
  isPossible: boolean;
  isItsKey: (event: KeyboardEvent) => boolean;
}

function HistoryButton({ name, label, isPossible, isItsKey }: Props) {
  const command = useCommand();
  const run = () => void command.run(() => call(name, {}));
  useShortcut((event) => isItsKey(event) && !isTyping(event), run);
  return <BarButton command={command} icon={name} label={label} disabled={!isPossible} onClick={run} />;
}

import { useEffect, useState } from "preact/hooks";
import { Button } from "../kit/Button";
import { call } from "../link/socket";
import { useStore } from "../link/store";
import { useTopic } from "../link/topics";
import { dismiss, notices, type Notice } from "./notices";
import { useShortcut } from "./useShortcut";
import "./NoticeList.css";

export function NoticeList() {
  const isLearning = !!useTopic("learning")?.key;
  return (
    <div class="notices" role="status">
      {useStore(notices).map((notice) => (
        <Toast key={notice} notice={notice} />
      ))}
      {isLearning && <LearningNotice />}
    </div>
  );
}

function Toast({ notice }: { notice: Notice }) {
  const { text, action } = notice;
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (isHeld) return;
    const readingMs = 3000 + 50 * text.length + (action ? 8000 : 0);
    const timer = setTimeout(() => dismiss(notice), readingMs);
    return () => clearTimeout(timer);
  }, [isHeld]);
  const act = () => {
    dismiss(notice);
    action?.run();
  };
  return (
    <div class="notice" onPointerEnter={() => setHeld(true)} onPointerLeave={() => setHeld(false)} onFocusIn={() => setHeld(true)} onFocusOut={() => setHeld(false)}>
      <p>{text}</p>
      {action && <Button onClick={act}>{action.label}</Button>}
      <Button look="quiet" icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
    </div>
  );
}

function LearningNotice() {
  const stop = () => void call("stopLearning", {}).catch(() => undefined);
  useShortcut((event) => event.key === "Escape", stop);
  return (
    <div class="notice notice-learning">
      <p>MIDI learn: move a knob, slider or pedal on your controller.</p>
      <Button onClick={stop}>Cancel</Button>
    </div>
  );
}

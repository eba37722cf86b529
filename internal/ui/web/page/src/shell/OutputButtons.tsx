import { Icon } from "../kit/Icon";
import { useCommand } from "../kit/useCommand";
import { clock } from "../kit/valueText";
import { call } from "../link/socket";
import { useTopic } from "../link/topics";
import { BarButton } from "./BarButton";

export function RecordButton() {
  const { recording = false, recordedSeconds = 0 } = useTopic("meters") ?? {};
  const command = useCommand();
  return (
    <BarButton command={command} class="bar-record" label="Record" pressed={recording} onClick={() => void command.run(() => call("toggleRecording", {}))}>
      <Icon name={recording ? "stop" : "record"} filled size={16} />
      <span class="figures">{recording ? clock(recordedSeconds) : "Rec"}</span>
    </BarButton>
  );
}

export function SilenceButton() {
  const command = useCommand();
  return <BarButton command={command} icon="silence" label="Silence" title="Silence: stop every note" onClick={() => void command.run(() => call("silence", {}))} />;
}

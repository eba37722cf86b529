import { useEffect } from "preact/hooks";
import { Button } from "../../kit/Button";
import { Card } from "../../kit/Card";
import { Mistake } from "../../kit/Mistake";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import type { AudioInUse, AudioSettings } from "../../protocol";
import { ChoiceRow } from "./ChoiceRow";
import "./AudioCard.css";

export function AudioCard() {
  const audio = useTopic("audio");
  return <Card title="Audio output">{audio && <AudioChoices audio={audio} />}</Card>;
}

function AudioChoices({ audio }: { audio: AudioSettings }) {
  const listing = useCommand();
  const list = () => void listing.run(() => call("listDevices", {}));
  // A listing opens every card, so one that is playing is not put at risk each time that the view is shown.
  const isListDue = !audio.listed || !audio.inUse;
  useEffect(() => {
    if (isListDue) list();
  }, []);

  return (
    <>
      <ChoiceRow label="Device" choice={audio.device} choose={(value) => call("chooseDevice", { value })}>
        <Button icon="loop" label="Look for devices again" aria-busy={listing.busy} class="audio-look" onClick={() => listing.busy || list()} />
      </ChoiceRow>
      <Mistake words={listing.mistake} />
      <ChoiceRow label="Outputs" choice={audio.outputs} choose={(value) => call("chooseOutputs", { value })} />
      <ChoiceRow label="Buffer" choice={audio.buffer} choose={(value) => call("chooseBuffer", { value })} />
      <ChoiceRow label="Sample rate" choice={audio.rate} choose={(value) => call("chooseRate", { value })} />
      <div class="audio-now" role="status">
        {audio.inUse ? <InUse inUse={audio.inUse} /> : <p class="audio-device audio-silent">No sound. Plug the device in, or choose another.</p>}
      </div>
      <p class="hint">A smaller buffer cuts latency, and a larger one cures crackle. {audio.notes.join(" ")}</p>
    </>
  );
}

function InUse({ inUse }: { inUse: AudioInUse }) {
  const figures = [
    ["Latency", `${inUse.latencyMs.toFixed(1)} ms`],
    ["Buffer", `${inUse.bufferFrames}`],
    ["Rate", `${inUse.rateHz / 1000} kHz`],
    ["Priority", inUse.priority],
  ].filter(([, value]) => value);
  return (
    <>
      <p class="audio-device">Playing on {inUse.device}</p>
      <dl class="audio-figures">
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt class="hint">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}

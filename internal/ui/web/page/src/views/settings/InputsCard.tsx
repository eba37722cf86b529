import { useEffect, useRef, useState } from "preact/hooks";
import { Card } from "../../kit/Card";
import { classes } from "../../kit/classes";
import { Mistake } from "../../kit/Mistake";
import { Switch } from "../../kit/Switch";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import type { MIDIInput } from "../../protocol";
import "./InputsCard.css";

const flashMs = 150;

export function InputsCard() {
  const midi = useTopic("midiInputs");
  const { run, mistake } = useCommand();
  return (
    <Card title="MIDI inputs">
      {midi && (
        <>
          <Switch on={midi.every} onChange={(on) => void run(() => call("hearEveryKeyboard", { on }))}>
            Every keyboard, as soon as it is plugged in
          </Switch>
          <Mistake words={mistake} />
          {midi.inputs.length > 0 && (
            <ul class="midi-inputs">
              {midi.inputs.map((input) => (
                <Input key={input.name} input={input} />
              ))}
            </ul>
          )}
          {midi.noPorts && <p class="hint midi-no-ports">{midi.noPorts}.</p>}
        </>
      )}
    </Card>
  );
}

function Input({ input }: { input: MIDIInput }) {
  const { run, mistake } = useCommand();
  return (
    <li class="midi-input">
      <Switch on={input.on} onChange={(on) => void run(() => call("switchInput", { name: input.name, on }))}>
        <span class="midi-input-words">
          {input.name} {input.note && <span class="hint">{input.note}</span>}
        </span>
      </Switch>
      {input.on && input.present && <ActivityLight messages={input.messages} />}
      <Mistake words={mistake} />
    </li>
  );
}

/** Lights up whenever the count grows. */
function ActivityLight({ messages }: { messages: number }) {
  const [isLit, setLit] = useState(false);
  const seen = useRef(messages);
  useEffect(() => {
    setLit(messages > seen.current);
    seen.current = messages;
    const timer = setTimeout(() => setLit(false), flashMs);
    return () => clearTimeout(timer);
  }, [messages]);
  const words = messages > 0 ? "Has been played" : "Nothing heard yet";
  return <span class={classes("midi-light", isLit && "midi-light-lit")} role="img" aria-label={words} title={words} />;
}

import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { Icon } from "../../kit/Icon";
import { Mistake } from "../../kit/Mistake";
import { Select } from "../../kit/Select";
import { useCommand } from "../../kit/useCommand";
import type { SettingChoice } from "../../protocol";
import "./ChoiceRow.css";

interface Props {
  label: string;
  choice: SettingChoice;
  choose: (value: string) => Promise<unknown>;
  /** Stands after the list. */
  children?: ComponentChildren;
}

/** A setting that is chosen from a list, and may take a while. Of the values chosen meanwhile, only the last is sent. */
export function ChoiceRow({ label, choice, choose, children }: Props) {
  const { run, busy, mistake } = useCommand();
  const [awaited, setAwaited] = useState<string>();
  const wanted = useRef<string>(undefined);

  const onChange = async (value: string) => {
    const isSending = wanted.current !== undefined;
    wanted.current = value;
    setAwaited(value);
    if (isSending) return;
    for (let sent: string | undefined; sent !== wanted.current; ) {
      const next: string = wanted.current;
      sent = next;
      await run(() => choose(next));
    }
    wanted.current = undefined;
    setAwaited(undefined);
  };

  return (
    <div class="choice-row" aria-busy={busy}>
      <span class="choice-row-label" aria-hidden="true">
        {label}
        {choice.locked && <Icon name="lock" size={13} />}
      </span>
      <div class="choice-row-input">
        <Select name={label} options={choice.options} value={awaited ?? choice.value} disabled={choice.locked} onChange={(value) => void onChange(value)} />
        {children}
      </div>
      <Mistake words={mistake} />
    </div>
  );
}

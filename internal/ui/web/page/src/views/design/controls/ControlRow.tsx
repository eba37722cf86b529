import { Button } from "../../../kit/Button";
import { Control } from "../../../kit/Control";
import { Icon } from "../../../kit/Icon";
import { Mistake } from "../../../kit/Mistake";
import { Select } from "../../../kit/Select";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import type { ControlChoices, PatchControl } from "../../../protocol";

interface Props {
  zone: number;
  control: PatchControl;
  sources: ControlChoices[];
  targets: ControlChoices[];
}

const endLabels = ["From", "To"];

/** One source, the key that it moves, and how far. */
export function ControlRow({ zone, control, sources, targets }: Props) {
  const { name, source, target } = control;
  const command = useCommand();
  const route = (change: { source: string } | { target: string }) => void command.run(() => call("setPatchControl", { zone, name, source, target, ...change }));
  return (
    <div class="control-row" role="group" aria-label={`Control ${name}`}>
      <div class="control-row-route">
        <Select name="Source" options={optionsOf(sources)} value={source} onChange={(next) => route({ source: next })} />
        <Icon name="arrow" size={16} />
        <Select name="Target" options={optionsOf(targets)} value={target} onChange={(next) => route({ target: next })} />
      </div>
      <div class="control-row-values">
        {control.ends.map((end, at) => (
          <Control key={end.key} class="control-row-end" inline field={end} label={endLabels[at]} name={endLabels[at]} amend={{ learnable: false }} />
        ))}
        {control.fields.map((field) => (
          <Control key={field.key} inline field={field} />
        ))}
        <Button look="quiet" icon="trash" label={`Remove the control ${name}`} onClick={() => void command.run(() => call("removePatchControl", { zone, name }))} />
      </div>
      <Mistake words={command.mistake} />
    </div>
  );
}

function optionsOf(groups: ControlChoices[]) {
  return groups.flatMap(({ heading, choices }) => choices.map((choice) => ({ ...choice, heading })));
}

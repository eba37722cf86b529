import { Button } from "../../../kit/Button";
import { FloatingMistake } from "../../../kit/Mistake";
import { Select } from "../../../kit/Select";
import { useCommand } from "../../../kit/useCommand";
import { call } from "../../../link/socket";
import { Store, useStore } from "../../../link/store";

const amounts = [
  { value: "0.12", label: "Slightly" },
  { value: "0.35", label: "A little" },
  { value: "0.65", label: "A lot" },
  { value: "1", label: "Wildly" },
];

/** It outlasts a visit to another view. */
const chosenAmount = new Store("0.35");

/** Makes the patch a nearby sound. */
export function Vary({ zone }: { zone: number }) {
  const amount = useStore(chosenAmount);
  const command = useCommand();
  const vary = () => !command.busy && void command.run(() => call("vary", { zone, amount: Number(amount) }));
  return (
    <>
      <Button icon="dice" title="Makes a nearby sound, which one undo takes back" onClick={vary}>
        Vary
      </Button>
      <Select name="How far to vary" options={amounts} value={amount} onChange={(next) => (chosenAmount.value = next)} />
      <FloatingMistake words={command.mistake} onDismiss={command.clear} />
    </>
  );
}

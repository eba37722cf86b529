import { useState } from "preact/hooks";
import { Button } from "../../kit/Button";
import { Mistake } from "../../kit/Mistake";
import { Select } from "../../kit/Select";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import "./ChoiceRow.css";

/** Has the profile learn the next controller that moves, for any action or key. */
export function LearnRow() {
  const targets = useTopic("profileTargets") ?? [];
  const learning = useTopic("learning");
  const [chosen, setChosen] = useState<string>();
  const { run, mistake } = useCommand();
  const target = chosen ?? targets[0]?.value ?? "";
  const isWaiting = learning?.owner.kind === "profile" && learning.key === target;
  const learn = (key: string) => void run(() => call("learn", { owner: { kind: "profile" }, key, inProfile: true }));
  const choose = (key: string) => {
    setChosen(key);
    if (isWaiting) learn(key);
  };

  return (
    <div class="choice-row">
      <span class="choice-row-label" aria-hidden="true">
        New control
      </span>
      <div class="choice-row-input">
        <Select name="New control" options={targets} value={target} onChange={choose} />
        <Button icon="midi" pressed={isWaiting} onClick={() => (isWaiting ? void run(() => call("stopLearning", {})) : learn(target))}>
          Learn
        </Button>
      </div>
      <Mistake words={mistake} />
    </div>
  );
}

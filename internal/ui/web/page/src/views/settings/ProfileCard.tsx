import { Button } from "../../kit/Button";
import { Card } from "../../kit/Card";
import { Mistake } from "../../kit/Mistake";
import { Switch } from "../../kit/Switch";
import { useCommand } from "../../kit/useCommand";
import { call } from "../../link/socket";
import { useTopic } from "../../link/topics";
import type { ProfileControl } from "../../protocol";
import { ChoiceRow } from "./ChoiceRow";
import { LearnRow } from "./LearnRow";
import "./ProfileCard.css";

export function ProfileCard() {
  const profile = useTopic("profile");
  const { run, mistake } = useCommand();
  const forget = (target: string) => void run(() => call("forget", { owner: { kind: "profile" }, key: target }));
  return (
    <Card title="Controller">
      {profile && (
        <>
          <ChoiceRow label="Profile" choice={profile.profile} choose={(value) => call("chooseProfile", { value })} />
          <LearnRow />
          <p class="hint">{profile.about}</p>
          {profile.controls.length > 0 && (
            <ul class="profile-controls" aria-label="The profile's controls">
              {profile.controls.map((control, i) => (
                <ControlRow key={i} control={control} onForget={() => forget(control.target)} />
              ))}
            </ul>
          )}
          <Switch on={profile.pickup} onChange={(on) => void run(() => call("setPickup", { on }))}>
            Pick-up: a knob waits until it reaches the value
          </Switch>
          <Mistake words={mistake} />
        </>
      )}
    </Card>
  );
}

function ControlRow({ control, onForget }: { control: ProfileControl; onForget: () => void }) {
  return (
    <li class="profile-control">
      <span class="profile-source">{control.source}</span>
      <span title={control.target}>
        {control.label} {control.details && <span class="hint profile-details">{control.details}</span>}
      </span>
      <Button look="quiet" icon="close" label={`Forget ${control.label}`} onClick={onForget} />
    </li>
  );
}

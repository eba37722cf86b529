import { Card } from "../../kit/Card";
import { Fields } from "../../kit/Fields";
import { tuningGroup, useMasterFields } from "./useMasterFields";

const keyboardGroup = "Keyboard";

/** Has every master field that the tuning's card lacks. */
export function PlayingCard() {
  const ofKeyboard = useMasterFields((group) => group === keyboardGroup);
  const others = useMasterFields((group) => group !== keyboardGroup && group !== tuningGroup);
  return (
    <Card title="Playing" note="For every sound">
      <div class="fields">
        <Fields fields={others} />
        <Fields fields={ofKeyboard} />
      </div>
    </Card>
  );
}

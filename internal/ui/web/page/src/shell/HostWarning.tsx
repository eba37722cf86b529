import { Icon } from "../kit/Icon";
import { useTopic } from "../link/topics";

/** Says what is wrong with the state that a DAW's project holds. It cannot be dismissed. */
export function HostWarning() {
  const warning = useTopic("host")?.warning;
  if (!warning) return null;
  return (
    <div class="banner" role="alert">
      <Icon name="warning" />
      {warning}
    </div>
  );
}

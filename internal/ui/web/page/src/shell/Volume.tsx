import { Control } from "../kit/Control";
import { useTopic } from "../link/topics";

export function Volume() {
  const gain = useTopic("master")?.fields.find((field) => field.key === "gain");
  return <Control field={gain} label="Volume" name="Volume" class="bar-volume" inline />;
}

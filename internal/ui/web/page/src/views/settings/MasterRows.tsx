import { Control } from "../../kit/Control";
import { useParams } from "../../kit/field";
import { useTopic } from "../../link/topics";
import type { Param } from "../../protocol";
import "./MasterRows.css";

export const tuningGroup = "Tuning";

/** Has a row for each master field of some groups. */
export function MasterRows({ isShown }: { isShown: (group: string) => boolean }) {
  const params = useParams();
  const fields = useTopic("master")?.fields ?? [];
  return (
    <div class="master-rows">
      {fields.map((field) => {
        const param = params[field.param];
        return param && isShown(param.group) && <Control key={field.key} field={field} look={lookOf(param)} inline />;
      })}
    </div>
  );
}

function lookOf({ kind, choices }: Param) {
  const fewChoices = 4;
  if (kind === "number" || kind === "integer") return "slider";
  return kind === "choice" && choices.length <= fewChoices ? "segments" : undefined;
}

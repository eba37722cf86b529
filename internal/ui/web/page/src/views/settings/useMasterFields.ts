import { useParams } from "../../kit/field";
import { useTopic } from "../../link/topics";
import type { Field } from "../../protocol";

export const tuningGroup = "Tuning";

/** Returns the master fields of some groups. */
export function useMasterFields(isWanted: (group: string) => boolean): Field[] {
  const params = useParams();
  const fields = useTopic("master")?.fields ?? [];
  return fields.filter((field) => isWanted(params[field.param]?.group ?? ""));
}

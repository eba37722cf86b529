import { useParam } from "../../kit/field";
import { useEdit, type Edit } from "../../kit/useEdit";
import type { Field } from "../../protocol";

/** Is useEdit for the organ's view, which is drawn only once the table of parameters has come. */
export function useFieldEdit(field: Field): Edit {
  const param = useParam(field);
  if (!param) throw new Error(`There is no parameter ${field.param}.`);
  return useEdit(field, param);
}

import { useParams } from "../../kit/field";
import type { Field } from "../../protocol";

/** Fields by the group of their parameter, in the order of the table. */
export type Groups = Map<string, Field[]>;

export function useGroups(fields: Field[] = []): Groups {
  const params = useParams();
  const groups: Groups = new Map();
  for (const field of fields) {
    const group = params[field.param]?.group;
    if (group !== undefined) groups.set(group, [...(groups.get(group) ?? []), field]);
  }
  return groups;
}

/** Leaves out the fields that are shown elsewhere. Whatever is not named is shown, so a new key needs no code. */
export function without(fields: Field[] = [], ...params: string[]): Field[] {
  return fields.filter(({ param }) => !params.includes(param));
}

const envelopeWords = /\.(delay|attack|decay|sustain|release|points|curve|hold|loop|one_shot|velocity|key_scale)$/;

/** Leaves out the fields that an envelope's editor has. */
export function besideEnvelope(fields: Field[] = []): Field[] {
  return fields.filter(({ param }) => !envelopeWords.test(param));
}

/** Returns the switch of a group that is an effect. */
export function switchOf(fields: Field[]): Field | undefined {
  return fields.find(({ param }) => param.endsWith(".on"));
}

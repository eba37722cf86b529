import { useTopic } from "../link/topics";
import type { Field, FieldAddress, Owner, Param, Topics } from "../protocol";

/** Returns the table of parameters, which is empty until it has come. */
export function useParams(): Topics["params"] {
  return useTopic("params") ?? {};
}

export function useParam(field: Field): Param | undefined {
  return useParams()[field.param];
}

/** Finds a field by its parameter's name, such as "index.max". */
export function fieldOf(fields: Field[], param: string): Field | undefined {
  return fields.find((field) => field.param === param);
}

export function addressOf({ owner, key }: FieldAddress): FieldAddress {
  return { owner, key };
}

export function isSameOwner(a: Owner, b: Owner): boolean {
  return a.kind === b.kind && a.id === b.id && a.name === b.name;
}

export function isSameField(a: FieldAddress, b: FieldAddress): boolean {
  return a.key === b.key && isSameOwner(a.owner, b.owner);
}

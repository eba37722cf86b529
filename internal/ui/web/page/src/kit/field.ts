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

/** Returns a key for a component whose state must not pass to another field, as when the sound changes. */
export function keyOf({ owner, key }: FieldAddress): string {
  return JSON.stringify([owner.kind, owner.id, owner.name, key]);
}

export function isSameOwner(a: Owner, b: Owner): boolean {
  return a.kind === b.kind && a.id === b.id && a.name === b.name;
}

export function isSameField(a: FieldAddress, b: FieldAddress): boolean {
  return a.key === b.key && isSameOwner(a.owner, b.owner);
}

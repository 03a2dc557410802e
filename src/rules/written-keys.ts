import { groupBy } from "../model/collections.js";
import type { Field, Writing } from "../model/shape.js";
import { respell } from "../model/words.js";

/** A profile, or `undefined` for the plain form. */
type Form =
  { readonly name: string; readonly keys?: Parameters<typeof respell>[1] | undefined } | undefined;

export function writingOf(field: Field, form: Form): Writing {
  return { skip: field.skip, omitNull: field.omitNull, ...(form && field.profiles?.[form.name]) };
}

/** Where a profile's spelling would give two fields one key, they keep their plain ones. */
export function writtenKeys(fields: readonly Field[], form: Form): Map<Field, string> {
  const plain = (field: Field): string => field.writeKey ?? field.key;
  const respelled = (field: Field): string => {
    const name = field.stem === undefined && !field.flatten ? field.name : undefined;
    return (form?.keys && respell(name ?? field.key, form.keys)) || plain(field);
  };
  const chosen = (field: Field): string | undefined => writingOf(field, form).writeKey;
  const claims = groupBy(
    fields.filter((field) => chosen(field) === undefined),
    respelled,
  );
  const keyOf = (field: Field): string =>
    claims.get(respelled(field))?.length === 1 ? respelled(field) : plain(field);
  return new Map(fields.map((field) => [field, chosen(field) ?? keyOf(field)]));
}

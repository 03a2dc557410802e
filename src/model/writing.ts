import { groupBy } from "./collections.js";
import type { Field, Writing } from "./shape.js";
import { respell, type KeyStyle } from "./words.js";

/** An extra way to serialize a type. An `undefined` profile means the plain form. */
export interface Profile {
  readonly name: string;
  readonly keys?: KeyStyle | undefined;
  /** The keys that it masks in every type. */
  readonly maskedKeys?: readonly string[];
}

export function writingOf(field: Field, profile: Profile | undefined): Writing {
  const plain = { skip: field.skip, omitNull: field.omitNull };
  return profile ? { ...plain, ...field.profiles?.[profile.name] } : plain;
}

/**
 * The key that each field is written under. Fields that a profile would give one key keep their
 * own.
 */
export function writtenKeys(
  fields: readonly Field[],
  profile: Profile | undefined,
): Map<Field, string> {
  const plain = (field: Field): string => field.writeKey ?? field.key;
  if (!profile) return new Map(fields.map((field) => [field, plain(field)]));
  const respelled = (field: Field): string => {
    const name = field.stem === undefined && !field.flatten ? field.name : undefined;
    return (profile.keys && respell(name ?? field.key, profile.keys)) || plain(field);
  };
  const chosen = (field: Field): string | undefined => writingOf(field, profile).writeKey;
  const claims = groupBy(
    fields.filter((field) => chosen(field) === undefined),
    respelled,
  );
  const keyOf = (field: Field): string =>
    claims.get(respelled(field))?.length === 1 ? respelled(field) : plain(field);
  return new Map(fields.map((field) => [field, chosen(field) ?? keyOf(field)]));
}

import { isRepeatedKey, objectOf, type Definitions } from "./model.js";
import type { Field, ObjectShape, RefShape, Shape } from "./shape.js";

/** The fields that are an object's own properties, its base's included. */
export function propertiesOf(model: Definitions, object: ObjectShape): readonly Field[] {
  const base = object.base && objectOf(model, object.base);
  return base ? [...propertiesOf(model, base), ...object.fields] : object.fields;
}

/** Every field that is read from an object's keys, those of its groups included. */
export function wireFieldsOf(model: Definitions, object: ObjectShape): readonly Field[] {
  const groups = (object.groups ?? []).flatMap((group) => objectOf(model, group.shape) ?? []);
  return [...propertiesOf(model, object), ...groups.flatMap((group) => wireFieldsOf(model, group))];
}

/** The keys of an object that are neither extra nor unknown. */
export function knownKeys(model: Definitions, object: ObjectShape): string[] {
  const fields = wireFieldsOf(model, object);
  return [...fields.flatMap(spellingsOf), ...(object.skipped ?? [])];
}

/** Whether a payload must have the field's key. */
export function isRequired(field: Field): boolean {
  return !field.tolerant && isPromised(field);
}

/** Whether the samples or the schema say that the key is always there. */
export function isPromised(field: Field): boolean {
  if (field.default !== undefined || field.omitNull || field.skip === "read") return false;
  if (isRepeatedKey(field.shape)) return false;
  return !field.optional || field.requiredOnRead === true;
}

/** Whether some written form masks or omits the field. */
export function isHidden(field: Field): boolean {
  const writings = [field, ...Object.values(field.profiles ?? {})];
  return writings.some(({ mask, skip }) => mask || skip === "write");
}

export function isMasked(field: Field): boolean {
  return (
    field.profiles !== undefined && Object.values(field.profiles).some((writing) => writing.mask)
  );
}

/** The keys under which a field is read: the current one, and then the older ones. */
export function spellingsOf({ key, aliases = [] }: Field): string[] {
  return [key, ...aliases];
}

/** The fields that become one property each: all but the flattened ones. */
export function ownProperties(model: Definitions, object: ObjectShape): Field[] {
  return propertiesOf(model, object).filter((field) => !field.flatten);
}

/** The base and the groups of an object, which read some of its keys. */
export function partsOfObject(shape: Shape): RefShape[] {
  if (shape.kind !== "object") return [];
  return [...(shape.base ? [shape.base] : []), ...(shape.groups ?? []).map((group) => group.shape)];
}

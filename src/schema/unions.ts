import { distinct, distinctBy, groupBy, present, sole } from "../model/collections.js";
import { isRequired } from "../model/fields.js";
import type { Scalar } from "../model/json.js";
import { alternativesOf, contested, wireKinds } from "../model/kinds.js";
import {
  definitionOf,
  enumOf,
  fingerprint,
  resolve,
  unionOf,
  withChecks,
  type Definition,
  type Definitions,
  type Model,
} from "../model/model.js";
import type { EnumShape, Shape, TaggedShape, UnionShape, Variant } from "../model/shape.js";
import { mapDefinitions, rewrite } from "../model/traverse.js";

/** Flattens unions, joins their enums and finds their tags, now that every member is defined. */
export function tidyUnions(model: Model): Model {
  return mapDefinitions(model, ({ shape }) =>
    rewrite(shape, (each) => (each.kind === "union" ? tidy(model, each) : each)),
  );
}

function tidy(model: Model, union: UnionShape): Shape {
  const overlapping = (members: readonly Shape[]): Shape[] => [
    ...contested(members, (each) => wireKinds(model, each)),
  ];
  const flat = union.members.flatMap((member) =>
    member.kind === "union" && !member.checks && overlapping(member.members).length === 0
      ? member.members
      : [{ ...member }],
  );
  // In a `oneOf`, a value that fits twice is refused, so nothing that overlaps may be joined.
  const isExclusive = union.choice === "only" && !areDisjoint(model, overlapping(flat));
  let members = isExclusive ? flat : openEnum(joinEnums(distinctBy(flat, fingerprint)));
  if (!isExclusive && members.some((member) => member.kind === "unknown" && !member.checks))
    return withChecks({ kind: "unknown" }, union.checks);

  const objects = members.filter((member) => wireKinds(model, member).includes("object"));
  const tagged = objects.length > 1 ? findTag(model, objects) : undefined;
  if (tagged) members = [tagged, ...members.filter((member) => !objects.includes(member))];
  const isSettled = overlapping(members).length === 0 || (union.choice === "only" && !isExclusive);
  const tidied = unionOf(members, isSettled ? "first" : union.choice);
  const { locate, checks } = union;
  return withChecks(tidied.kind === "union" && locate ? { ...tidied, locate } : tidied, checks);
}

const isClosedEnum = (shape: Shape): shape is EnumShape => shape.kind === "enum" && !shape.open;

const wireValues = (shape: Shape): Scalar[] =>
  shape.kind === "enum" ? shape.members.map(({ wire }) => wire) : [];

function areDisjoint(model: Model, members: readonly Shape[]): boolean {
  const enums = members.map((member) => resolve(model, member));
  const values = enums.flatMap(wireValues);
  return enums.every(isClosedEnum) && distinct(values).length === values.length;
}

function joinEnums(members: readonly Shape[]): Shape[] {
  const isPlain = (member: Shape): boolean => isClosedEnum(member) && !member.checks;
  const values = distinct(members.filter(isPlain).flatMap(wireValues));
  const first = members.find(isPlain);
  return members.flatMap((member) =>
    member === first ? [enumOf(values)] : isPlain(member) ? [] : [member],
  );
}

/** An enum of strings together with `string` becomes an open enum. */
function openEnum(members: readonly Shape[]): Shape[] {
  const isText = (value: Scalar): boolean => typeof value === "string";
  const anyText = members.find((each) => each.kind === "string" && !each.checks && !each.format);
  const known = members.find(
    (each) => each.kind === "enum" && !each.checks && wireValues(each).every(isText),
  );
  if (!anyText || known?.kind !== "enum") return [...members];
  return members
    .filter((each) => each !== anyText)
    .map((each) => (each === known ? { ...known, open: true } : each));
}

/** Finds a required key whose listed values differ between all members. */
export function findTag(
  model: Definitions,
  members: readonly Shape[],
  wanted?: string,
): TaggedShape | undefined {
  const leaves = members.map((member) => alternativesOf(model, member));
  const first = leaves[0]?.[0];
  const fields = first?.kind === "object" ? first.fields : [];
  const keys = wanted === undefined ? fields.map((field) => field.key) : [wanted];
  for (const key of keys) {
    const tags = leaves.map((each) => each.map((leaf) => tagsAt(model, leaf, key)));
    if (tags.flat().includes(undefined)) continue;
    const variants = members.map((shape, index) => ({
      shape,
      tags: distinct(tags[index]?.flatMap((each) => each ?? []) ?? []),
    }));
    const all = variants.flatMap((variant) => variant.tags);
    if (distinct(all).length === all.length && variants.every((variant) => variant.tags.length > 0))
      return { kind: "tagged", key, variants };
  }
  return undefined;
}

function tagsAt(model: Definitions, shape: Shape, key: string): Scalar[] | undefined {
  const field =
    shape.kind === "object"
      ? shape.fields.find((each) => each.key === key && isRequired(each))
      : undefined;
  const values = field ? alternativesOf(model, field.shape) : [];
  if (!field || !values.every(isClosedEnum)) return undefined;
  return values.flatMap(wireValues);
}

/** Gives each variant of a `discriminator` its tags as a type, so that callers can narrow by them. */
export function narrowTags(
  definitions: Map<string, Definition>,
  variants: readonly (Variant & { key: string })[],
): void {
  const objectIds = (shape: Shape, key: string): string[] => {
    if (shape.kind === "union") return shape.members.flatMap((each) => objectIds(each, key));
    // An inner union by the same key narrows its own variants.
    if (shape.kind === "tagged" && shape.key !== key)
      return shape.variants.flatMap((variant) => objectIds(variant.shape, key));
    if (shape.kind !== "ref") return [];
    const target = definitionOf({ definitions }, shape.id).shape;
    return target.kind === "object" ? [shape.id] : objectIds(target, key);
  };
  const claims = variants.flatMap(({ shape, key, tags }) =>
    objectIds(shape, key).map((id) => ({ id, key, tags })),
  );
  for (const same of groupBy(claims, ({ id, key }) => `${id}\n${key}`).values()) {
    const { id, key } = present(same[0], "variant");
    const definition = definitionOf({ definitions }, id);
    if (definition.shape.kind !== "object") continue;
    const { fields } = definition.shape;
    const old = sole(fields.filter((field) => field.key === key));
    const declared = old && resolve({ definitions }, old.shape);
    const tags = distinct(same.flatMap((claim) => claim.tags)).filter(
      (tag) => !declared || !isClosedEnum(declared) || wireValues(declared).includes(tag),
    );
    const isExact = declared && isClosedEnum(declared) && declared.members.length === tags.length;
    if (tags.length === 0 || isExact) continue;
    // A request needs its tag, even a `readOnly` one.
    const optional = !definition.shape.skipped?.includes(key);
    const field = { key, optional, ...old, shape: enumOf(tags) };
    const narrowed = old ? fields.with(fields.indexOf(old), field) : [field, ...fields];
    const skipped = definition.shape.skipped?.filter((each) => each !== key);
    definitions.set(id, {
      ...definition,
      shape: { ...definition.shape, fields: narrowed, skipped },
    });
  }
}

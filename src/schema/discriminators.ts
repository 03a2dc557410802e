import { distinct, distinctBy, groupBy } from "../model/collections.js";
import { isScalar, type Scalar } from "../model/json.js";
import { NULL, unionOf } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import type { Builder } from "./builder.js";
import {
  flattenAllOf,
  flattenPossible,
  hasProperties,
  intersect,
  kindsOf,
  ownKinds,
  statesNull,
  valuesOf,
} from "./conjunction.js";
import { isSubtype } from "./hierarchies.js";
import { fieldDeclarations } from "./overrides.js";
import {
  aliased,
  finalTarget,
  hasStructure,
  target,
  type Choice,
  type Discriminator,
  type Schema,
} from "./schema.js";
import { definedAs, impliedTagOf } from "./titles.js";

/** Makes sure that each variant of a `discriminator` is a type of its own, which can carry its tag. */
export function prepareVariants(schemas: readonly Schema[]): void {
  const holders = schemas.filter((schema) => schema.discriminator);
  if (holders.length === 0) return;
  holders.forEach(addDefaultVariant);
  for (const { branches } of holders.flatMap((holder) => holder.choices))
    giveOwnTypes(branches.map(target));
  for (const schema of schemas) {
    const name = aliased(schema) && definedAs(schema);
    if (name !== undefined) finalTarget(schema).componentName ??= name;
  }
  for (const holder of holders) {
    const mapped = new Set([...(holder.discriminator?.mapping.values() ?? [])].map(finalTarget));
    holder.choices = holder.choices.map((choice) => ({
      ...choice,
      branches: distinctBy(
        choice.branches.flatMap((branch) => mappedWithin(branch, mapped) ?? [branch]),
        target,
      ),
    }));
  }
}

/** The specification asks that the choice lists the `defaultMapping`, but it is plain without that. */
function addDefaultVariant(holder: Schema): void {
  const [choice, ...others] = holder.choices;
  const otherwise = holder.discriminator?.otherwise;
  if (!choice || !otherwise || defaultBranch(choice.branches, otherwise)) return;
  if (flattenPossible([otherwise]).includes(holder)) return;
  holder.choices = [{ ...choice, branches: [...choice.branches, otherwise] }, ...others];
}

function defaultBranch(branches: readonly Schema[], otherwise: Schema): Schema | undefined {
  return branches.find((branch) => finalTarget(branch) === finalTarget(otherwise));
}

/** A variant without fields of its own would otherwise share a type, and so its tags, with others. */
function giveOwnTypes(variants: readonly Schema[]): void {
  const extenders = groupBy(
    variants.flatMap((variant) => flattenAllOf([variant])),
    (part) => part,
  );
  const isShared = (base: Schema): boolean =>
    base.isNamed &&
    (base.givenName !== undefined || (extenders.get(base)?.length ?? 0) > 1) &&
    hasProperties(base);
  for (const variant of variants)
    if (variant.isNamed && isSubtype(variant) && variant.all.map(target).some(isShared))
      variant.hasOwnType = true;
}

/** A mapping may reach past a variant that is only a union, to its members. */
function mappedWithin(branch: Schema, mapped: ReadonlySet<Schema>): readonly Schema[] | undefined {
  const union = finalTarget(branch);
  const isBare =
    union.choices.length === 1 &&
    union.all.length + union.required.length + union.limits.length === 0 &&
    !union.not &&
    !union.nullable &&
    !union.unevaluatedProperties &&
    !hasStructure(union);
  const members = isBare && !mapped.has(union) ? union.choices[0]?.branches : undefined;
  return members?.some((member) => mapped.has(finalTarget(member))) ? members : undefined;
}

/** A discriminated union, unless tags are missing or shared. `members` has one shape per branch. */
export function discriminate(
  builder: Builder,
  discriminator: Discriminator,
  { branches }: Choice,
  members: readonly Shape[],
  parts: readonly Schema[],
): Shape | undefined {
  const { key, otherwise } = discriminator;
  const byDefault = otherwise && defaultBranch(branches, otherwise);
  const objects = branches.filter((each) => each !== byDefault && kindsOf(each).has("object"));
  const shapeOf = (branch: Schema): Shape => members[branches.indexOf(branch)] ?? NULL;
  if (byDefault && branches.length === 1) return shapeOf(byDefault);
  const tags = tagsOfVariants(discriminator, objects, parts, builder.open);
  if (tags.length === 0 || tags.some((each) => each.length === 0) || !areDistinct(tags.flat())) {
    for (const part of parts) if (part.discriminator) builder.undiscriminated.add(part);
    return undefined;
  }
  const variants = objects.map((branch, at) => ({ tags: tags[at] ?? [], shape: shapeOf(branch) }));
  for (const variant of variants) builder.discriminated.push({ ...variant, key });
  const others = branches.filter((branch) => branch !== byDefault && !objects.includes(branch));
  const addsNull =
    intersect(parts.map(ownKinds)).has("null") &&
    branches.some(statesNull) &&
    !others.some(statesNull);
  const last = byDefault
    ? [{ tags: [], shape: shapeOf(byDefault), untagged: true, isDefault: true }]
    : [];
  return unionOf([
    { kind: "tagged", key, variants: [...variants, ...last] },
    ...others.map(shapeOf),
    ...(addsNull ? [NULL] : []),
  ]);
}

const areDistinct = (tags: readonly Scalar[]): boolean => distinct(tags).length === tags.length;

function tagsOfVariants(
  discriminator: Discriminator,
  branches: readonly Schema[],
  parts: readonly Schema[],
  open: boolean,
): (readonly Scalar[])[] {
  const declared = branches.map((branch) => declaredTags(discriminator.key, branch, parts, open));
  const areOwn = areDistinct(declared.flatMap((tags) => tags ?? []));
  return branches.map((branch, index) => {
    const own = declared[index];
    if (own && areOwn) return own;
    const given = givenTags(discriminator, branch, parts, open);
    // An enum that the variants inherit lists every tag, and so picks none.
    const picked = own?.filter((tag) => given.some((each) => String(each) === String(tag)));
    return picked?.length === 0 ? (own ?? []) : (picked ?? given);
  });
}

/** By `const` or `enum`, in the variant or in every member of a union that it is. */
function declaredTags(
  key: string,
  branch: Schema,
  outer: readonly Schema[],
  open: boolean,
): Scalar[] | undefined {
  const own = flattenAllOf([branch]);
  const parts = [...outer, ...own];
  const members = own.find((part) => part.choices.length > 0)?.choices[0]?.branches ?? [];
  const inner = members.map((member) => valuesAt(key, [...parts, ...flattenAllOf([member])], open));
  const isInMembers = inner.length > 0 && inner.every((tags) => tags !== undefined);
  return isInMembers ? distinct(inner.flat()) : valuesAt(key, parts, open);
}

function valuesAt(key: string, parts: readonly Schema[], open: boolean): Scalar[] | undefined {
  const values = valuesOf(flattenAllOf(fieldDeclarations(parts, key, open).schemas))?.filter(
    isScalar,
  );
  // A nullable enum lists `null` in every variant.
  return values && values.length > 1 ? values.filter((value) => value !== null) : values;
}

/** By the mapping, by a discriminator of the same key inside the variant, or by its name. */
function givenTags(
  { key, mapping }: Discriminator,
  branch: Schema,
  outer: readonly Schema[],
  open: boolean,
): readonly Scalar[] {
  const parts = [...outer, ...flattenAllOf([branch])];
  const mapped = mappedTags(mapping, branch);
  const kinds = intersect(fieldDeclarations(parts, key, open).schemas.map(kindsOf));
  // The keys of a mapping are text even where the tag is not.
  if (mapped.length > 0) return kinds.has("string") ? mapped : mapped.map(scalarOf);
  const { discriminator, choices } = finalTarget(branch);
  if (discriminator?.key === key && choices[0]) {
    const objects = choices[0].branches.filter((each) => kindsOf(each).has("object"));
    return tagsOfVariants(discriminator, objects, parts, open).flat();
  }
  const name = impliedTagOf(target(branch));
  return name === undefined ? [] : [name];
}

/** Two components may be aliases of one schema, so the nearest match counts. */
function mappedTags(mapping: Discriminator["mapping"], branch: Schema): string[] {
  const variant = target(branch);
  const matches = [
    (schema: Schema): boolean => schema === variant || schema === branch,
    (schema: Schema): boolean => finalTarget(schema) === finalTarget(variant),
    (schema: Schema): boolean => !variant.isNamed && variant.all.map(target).includes(schema),
  ];
  for (const isMatch of matches) {
    const found = [...mapping].filter(([, schema]) => isMatch(schema));
    if (found.length > 0) return found.map(([tag]) => tag);
  }
  return [];
}

function scalarOf(text: string): Scalar {
  if (text === "true" || text === "false") return text === "true";
  return String(Number(text)) === text ? Number(text) : text;
}

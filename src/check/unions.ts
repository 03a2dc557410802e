import { cached } from "../model/collections.js";
import { expectedValues } from "../model/expectation.js";
import { isRequired, wireFieldsOf } from "../model/fields.js";
import {
  isJsonObject,
  JSON_KINDS,
  kindOf,
  ownValue,
  type Json,
  type JsonKind,
  type JsonObject,
} from "../model/json.js";
import { contested, wireKinds } from "../model/kinds.js";
import { objectOf } from "../model/model.js";
import type { Shape, TaggedShape, UnionShape } from "../model/shape.js";
import { tagFieldOf } from "../model/variants.js";
import { findBigIntegers } from "./losses.js";
import { keyIn } from "./objects.js";
import type { Walker } from "./walker.js";

const candidates = new WeakMap<
  UnionShape,
  ReadonlyMap<JsonKind, { members: Shape[]; isContested: boolean }>
>();

export function checkUnion(
  walker: Walker,
  shape: UnionShape,
  value: Json,
  key: string | number | undefined,
): boolean {
  const byKind = cached(candidates, shape, () => {
    const rivals = contested(shape.members, (each) => wireKinds(walker.model, each));
    const ofKind = (kind: JsonKind): Shape[] =>
      shape.members.filter((member) => wireKinds(walker.model, member).includes(kind));
    return new Map(
      JSON_KINDS.map((kind) => [
        kind,
        { members: ofKind(kind), isContested: ofKind(kind).some((member) => rivals.has(member)) },
      ]),
    );
  });
  const { members = [], isContested = false } = byKind.get(kindOf(value)) ?? {};
  const fits = (member: Shape): boolean =>
    (shape.choice === "keys" ? hasOwnKeys(walker, member, value) : undefined) ??
    walker.passes(member, value, () => walker.check(member, value, key));
  const fitting = isContested ? members.filter(fits) : members;
  const [first] = fitting;
  if (!first) return false;
  if (shape.choice === "only" && fitting.length > 1)
    walker.fail("a value that fits only one alternative", value);
  else if (isContested && walker.isTesting && shape.choice !== "keys") return true;
  else if (shape.choice === "all" && fitting.length > 1)
    reportKeysUnknownToAll(walker, fitting, value);
  else walker.check(first, value, key);
  return true;
}

function reportKeysUnknownToAll(walker: Walker, members: readonly Shape[], value: Json): void {
  const [first = [], ...others] = members.map((member) => {
    const start = walker.found.length;
    walker.check(member, value);
    return walker.found.splice(start);
  });
  const isWithin = (path: readonly unknown[], outer: readonly unknown[]): boolean =>
    outer.every((step, index) => step === path[index]);
  walker.found.push(
    ...first.filter(({ path }) =>
      others.every((list) => list.some((other) => isWithin(path, other.path))),
    ),
  );
}

function hasOwnKeys({ model }: Walker, member: Shape, value: Json): boolean | undefined {
  const variant = objectOf(model, member);
  if (!variant || variant.ignoreCase) return undefined;
  return (
    isJsonObject(value) &&
    wireFieldsOf(model, variant)
      .filter(isRequired)
      .every((field) => Object.hasOwn(value, keyIn(value, variant, field)))
  );
}

const tagFields = new WeakMap<TaggedShape, { found: ReturnType<typeof tagFieldOf> }>();

export function checkTagged(walker: Walker, shape: TaggedShape, object: JsonObject): void {
  const { found } = cached(tagFields, shape, () => ({ found: tagFieldOf(walker.model, shape) }));
  const key = found ? keyIn(object, found.owner, found.field) : shape.key;
  const tag = ownValue(object, key);
  const variant = shape.variants.find((each) => (each.tags as readonly unknown[]).includes(tag));
  if (variant) return walker.check(variant.shape, object);
  const tags = shape.variants.flatMap((each) => each.tags);
  const isOneKind = tags.every((each) => each !== null && typeof each === typeof tags[0]);
  const isNewTag =
    shape.fallback && tag !== undefined && (!isOneKind || kindOf(tag) === kindOf(tags[0]));
  if (!isNewTag) return walker.fail(expectedValues(tags), tag, key);
  walker.report(
    "firstValue",
    `a new tag, ${expectedValues([tag])}, which is read as the fallback`,
    key,
  );
  findBigIntegers(walker, object);
}

// Builds a tagged union. Its tag may be absent, and a `tag` rule may put it in a nested object:
//
//   tag: head.kind   ->   { head: { kind: "ping" }; seq } | { head: { kind: "alert" }; level }

import { groupBy } from "../model/collections.js";
import { isJsonObject, isScalar, ownValue, type Json } from "../model/json.js";
import { definitionOf, NULL, unionOf } from "../model/model.js";
import type { Field, Shape, TaggedShape } from "../model/shape.js";
import { parseTag, tagPath, type TagPlace } from "../model/tags.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import { dependentsOf, varyingKeys, type TagGroup } from "./dependents.js";
import { under, type ObjectNode, type Pass, type TagFinding } from "./pass.js";
import { split, withUntagged } from "./tags.js";
import { ValueStats } from "./value-stats.js";
import { variantShapes } from "./variants.js";

/** The member without tags holds the objects that lack one. */
type Member = TagFinding["variants"][number];

const placeOf = (stats: ValueStats, rule: string): TagPlace =>
  parseTag(rule, (key) => stats.keys.has(key));

/** Splits objects by a `tag` rule, if some have a scalar there and none has anything else. */
export function forceTag(
  stats: ValueStats,
  rule: string,
  features: FormatFeatures,
): TagFinding | undefined {
  const path = tagPath(placeOf(stats, rule));
  const [key = rule] = path;
  const byTag = groupBy(stats.objects, (object) => tagOf(object, path));
  const groups: TagGroup[] = [];
  for (const [tag, objects] of byTag) {
    if (tag === undefined) continue;
    if (!isScalar(tag) || tag === Infinity || tag === -Infinity) return undefined;
    groups.push({ tag, stats: new ValueStats(objects) });
  }
  if (groups.length === 0) return undefined;
  const others = varyingKeys(stats).filter((other) => path.length > 1 || other !== key);
  const found = split(key, groups, dependentsOf(groups, others, features));
  return withUntagged(found, byTag.get(undefined) ?? []);
}

/** A value on the way that is no object is returned in an array, so that it passes for no tag. */
function tagOf(value: Json | undefined, [key, ...rest]: readonly string[]): Json | undefined {
  if (key === undefined) return value;
  if (value === undefined || value === null) return undefined;
  return isJsonObject(value) ? tagOf(ownValue(value, key), rest) : [value];
}

/** The union of a finding's variants. `rule` is the tag's key, or the path to it. */
export function unionAt(pass: Pass, node: ObjectNode, rule: string, tag: TagFinding): TaggedShape {
  const place = placeOf(node.stats, rule);
  const variants = defineVariants(pass, node, tag.variants, tagPath(place)).map((shape, index) => {
    const tags = tag.variants[index]?.tags ?? [];
    return tags.length > 0 ? { shape, tags } : { shape, tags, untagged: true };
  });
  return { kind: "tagged", ...place, variants };
}

/** Each object on the way to the tag has variants too, so that its type tells which tag it holds. */
function defineVariants(
  pass: Pass,
  node: ObjectNode,
  members: readonly Member[],
  [key = "", ...rest]: readonly string[],
): Shape[] {
  const shapes = variantShapes(pass, node, members, key);
  const holders = rest.length > 0 ? defineHolders(pass, node, members, key, rest) : undefined;
  for (const [index, member] of members.entries()) {
    const variant = shapes[index];
    if (variant?.kind !== "ref" || (!holders && member.tags.length > 0)) continue;
    const definition = definitionOf(pass, variant.id);
    if (definition.shape.kind !== "object") continue;
    const fields = definition.shape.fields.flatMap((field) =>
      field.key === key ? holderField(member, key, holders?.get(member)) : [field],
    );
    pass.definitions.set(variant.id, { ...definition, shape: { ...definition.shape, fields } });
  }
  return shapes;
}

/** The type that each member has at `key`, where it has objects there. */
function defineHolders(
  pass: Pass,
  parent: ObjectNode,
  members: readonly Member[],
  key: string,
  rest: readonly string[],
): Map<Member, Shape | undefined> {
  const inner = members
    .map((outer) => ({
      ...outer,
      outer,
      objects: new ValueStats(outer.objects).child(key).objects,
    }))
    .filter(({ objects }) => objects.length > 0);
  const stats = pass.statsCache.of(parent.stats.child(key));
  const node: ObjectNode = {
    ...under(parent, key),
    id: pass.newId(),
    stats,
    hint: pass.hints.of(stats.objects),
    tag: undefined,
    isRoot: false,
    isElement: false,
  };
  const shapes = defineVariants(pass, node, inner, rest);
  return new Map(inner.map(({ outer }, index) => [outer, shapes[index]]));
}

function holderField({ objects }: Member, key: string, holder: Shape | undefined): Field[] {
  const values = objects.map((object) => ownValue(object, key));
  const members = [...(holder ? [holder] : []), ...(values.includes(null) ? [NULL] : [])];
  const optional = values.includes(undefined);
  return members.length > 0 ? [{ key, optional, shape: unionOf(members) }] : [];
}

import type { Note } from "../model/annotations.js";
import { cached, groupBy } from "../model/collections.js";
import type { JsonObject } from "../model/json.js";
import { ref } from "../model/model.js";
import { formatWord } from "../model/selector.js";
import type { Field, MapShape, ObjectShape, Shape } from "../model/shape.js";
import { compareText } from "../model/text.js";
import { columnOfKey, columnOfMap } from "./column.js";
import type { Hint } from "./hints.js";
import {
  findMapByEvidence,
  findMapByForm,
  findMapByUse,
  mayBeMap,
  type MapFinding,
} from "./maps.js";
import { decision, suggestion, withNote } from "./notes.js";
import {
  under,
  type Nesting,
  type ObjectNode,
  type Pass,
  type SampleSite,
  type TagFinding,
} from "./pass.js";
import { forceTag, unionAt } from "./tagged-unions.js";
import { findTag, findUnprovenTag } from "./tags.js";
import { ValueStats } from "./value-stats.js";
import { mergeEqualVariants, variantShapes } from "./variants.js";

interface Classification {
  readonly map?: MapFinding;
  readonly tag?: TagFinding | undefined;
  /** Its keys have the form of data, but a rule needs them as fields. */
  readonly isOverruledMap?: boolean;
}

const JOIN_EVIDENCE = {
  recursion: "it holds objects of its own shape; another typeName at the inner place parts them",
  entity: "objects of this shape stand at several places; another typeName at one of them parts it",
};

const OVERRULED_MAP =
  "Objects that look like maps, but have fixed keys for a rule's sake. If the rule is for their values, add [*] to its selector";

const classes = new WeakMap<ValueStats, Classification>();

/** The shape of the objects at one site: a map, a record or a union of records. */
export function objectsShape(pass: Pass, given: ValueStats, nesting: Nesting): Shape {
  const set = pass.sameTypes.setOf(given.objects);
  const known = set && pass.sets.get(set);
  if (known !== undefined) return ref(known);
  const id = set?.root ?? pass.newId();
  if (set) pass.sets.set(set, id);

  const stats = pass.statsCache.of(set ? new ValueStats([...set.objects]) : given);
  const { objects } = stats;
  const hint = pass.hints.of(objects);
  const site = { ...nesting, isElement: isElement(given, nesting) };
  const found = cached(classes, stats, () => classify(pass, stats, hint, site));
  const { map, tag } = found;
  const node: ObjectNode = { ...site, id, stats, hint, tag, isRoot: set?.root !== undefined };
  const isPureMap = map && map.fixed.size === 0;
  if (!isPureMap) pass.nodes.push(node);

  const shape = isPureMap
    ? mapShape(pass, stats, map, hint, nesting)
    : tag
      ? taggedShape(pass, node, tag)
      : hint.as === "union"
        ? unionByKeys(pass, node)
        : recordShape(pass, node, found);
  if (isPureMap && !set && hint.knownAs.size === 0) return shape;
  const noted = set?.reason
    ? withNote(shape, decision(set.reason, JOIN_EVIDENCE[set.reason]))
    : shape;
  return pass.define(id, noted, objects, hint.knownAs);
}

function isElement({ objects: [first] }: ValueStats, { parent, via }: Nesting): boolean {
  return !parent || via === undefined || !parent.stats.keys.get(via)?.includes(first ?? null);
}

function classify(pass: Pass, stats: ValueStats, hint: Hint, site: SampleSite): Classification {
  const withFixed = (map: MapFinding): { map: MapFinding } => {
    const named = [...hint.fixed].filter((key) => stats.keys.has(key));
    return { map: { ...map, fixed: new Set([...map.fixed, ...named]) } };
  };
  if (hint.as === "map" || (stats.keys.size === 0 && hint.as !== "object"))
    return withFixed({ fixed: new Set(), evidence: "" });
  if (typeof hint.tag === "string") return { tag: forceTag(stats, hint.tag, pass.features) };
  if (hint.as === "union") return {};
  if (hint.as === "object") return {};
  // Better inference must not take away the fields that a sidecar's rules were written for.
  const needsName = site.name !== undefined && pass.hints.mayBeMissingType(site.name);
  const needsFields = needsName || hint.needsFields === true;
  const byForm = findMapByForm(stats);
  // Where the form leaves some keys as fields, other evidence may show that those are data too.
  const byEvidence =
    needsFields || byForm?.fixed.size === 0 ? undefined : findMapByEvidence(stats, site);
  const tag = byForm || hint.tag === false ? undefined : findTag(stats, site, pass.features);
  const map = tag ? undefined : (byEvidence ?? byForm ?? findMapByUse(stats, site.name));
  if (!map) return { tag };
  const { fixed } = needsName ? map : withFixed(map).map;
  return needsFields && fixed.size === 0 ? { isOverruledMap: true } : withFixed(map);
}

function mapShape(
  pass: Pass,
  stats: ValueStats,
  { fixed, evidence }: MapFinding,
  hint: Hint,
  nesting: Nesting,
): MapShape {
  const column = columnOfMap(pass.hints, stats, fixed);
  const notes: Note[] | undefined =
    evidence && !hint.as ? [decision("map", evidence, "as: object")] : undefined;
  return { kind: "map", value: pass.shapeOf(column, nesting), notes };
}

function recordShape(pass: Pass, node: ObjectNode, found: Classification): ObjectShape {
  const { stats, hint } = node;
  const { map } = found;
  const fields: Field[] = [];
  // A loop, since callbacks would add stack frames at every level of a deep sample.
  for (const key of stats.keyNames) {
    if (map && !map.fixed.has(key)) continue;
    const shape = pass.shapeOf(columnOfKey(pass.hints, stats, key), under(node, key));
    fields.push({ key, optional: !stats.always(key), shape });
  }
  const hasDynamicKeys = map && (hint.as === "map" || fields.length < stats.keys.size);
  const extra = hasDynamicKeys ? mapShape(pass, stats, map, hint, { parent: node }) : undefined;
  const advice = map || hint.as ? undefined : adviceOn(node, found);
  return { kind: "object", fields, extra, notes: extra?.notes ?? (advice && [advice]) };
}

function adviceOn(node: ObjectNode, { isOverruledMap }: Classification): Note | undefined {
  if (isOverruledMap) return suggestion(OVERRULED_MAP, "as: object");
  const { stats, hint } = node;
  const tag = hint.tag === false ? undefined : findUnprovenTag(stats);
  const topic = "Perhaps a tagged union, though too few tags were seen twice";
  if (tag !== undefined) return suggestion(topic, `tag: ${formatWord(tag)}`);
  return hint.fixed.size === 0 && !hint.needsFields && mayBeMap(stats, node)
    ? suggestion("Objects that may be maps, whose new keys would be dropped", "as: map")
    : undefined;
}

function taggedShape(pass: Pass, node: ObjectNode, tag: TagFinding): Shape {
  const { key, evidence } = tag;
  if (typeof node.hint.tag === "string") return unionAt(pass, node, node.hint.tag, tag);
  const notes = [decision("union", evidence, "tag: false")];
  const warning = "Tagged unions on thin evidence, which refuse any other tag";
  if (tag.isWeak) notes.push(suggestion(warning, "tag: false", evidence));
  const union = unionAt(pass, node, key, tag);
  return { ...(pass.features.mergesLookAlikes ? mergeEqualVariants(pass, union) : union), notes };
}

function unionByKeys(pass: Pass, node: ObjectNode): Shape {
  const keysOf = (object: JsonObject): string => JSON.stringify(Object.keys(object).sort());
  const size = (objects: JsonObject[]): number => Object.keys(objects[0] ?? {}).length;
  const variants = [...groupBy(node.stats.objects, keysOf)]
    .sort(([keysA, a], [keysB, b]) => size(b) - size(a) || compareText(keysA, keysB))
    .map(([, objects]) => ({ objects, tags: [] }));
  if (variants.length < 2) return recordShape(pass, node, {});
  return { kind: "union", choice: "keys", members: variantShapes(pass, node, variants, undefined) };
}

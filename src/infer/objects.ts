import type { Note } from "../model/annotations.js";
import { cached, groupBy } from "../model/collections.js";
import type { JsonObject } from "../model/json.js";
import { ref } from "../model/model.js";
import { formatWord } from "../model/selector.js";
import type { Field, MapShape, ObjectShape, Shape } from "../model/shape.js";
import { compareScalars, compareText } from "../model/text.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import { columnOfEntries, columnOfKey } from "./column.js";
import { forcedUnion, forceTag } from "./forced-tags.js";
import type { Hint } from "./hints.js";
import {
  findMapByEvidence,
  findMapByForm,
  findMapByUse,
  mayBeMap,
  type MapFinding,
} from "./maps.js";
import { decision, suggestion, withNote } from "./notes.js";
import { under, type Nesting, type ObjectNode, type Pass, type SampleSite } from "./pass.js";
import { findTag, findUnprovenTag, type TagFinding } from "./tags.js";
import { ValueStats } from "./value-stats.js";
import { variantShapes } from "./variants.js";

interface Classification {
  readonly map?: MapFinding;
  readonly tag?: TagFinding | undefined;
}

const JOIN_EVIDENCE = {
  recursion: "it holds objects of its own shape; another typeName at the inner place parts them",
  entity: "objects of this shape stand at several places; another typeName at one of them parts it",
};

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
  const { map, tag } = cached(classes, stats, () => classify(stats, hint, site, pass.features));
  const node: ObjectNode = { ...site, id, stats, hint, tag, isRoot: set?.root !== undefined };
  const isPureMap = map && map.fixed.size === 0;
  if (!isPureMap) pass.nodes.push(node);

  const shape = isPureMap
    ? mapShape(pass, objects, map, hint, nesting)
    : tag
      ? typeof hint.tag === "string"
        ? forcedUnion(pass, node, hint.tag, tag)
        : taggedShape(pass, node, tag)
      : hint.as === "union"
        ? unionByKeys(pass, node)
        : recordShape(pass, node, map);
  if (isPureMap && !set && hint.knownAs.size === 0) return shape;
  const noted = set?.reason
    ? withNote(shape, decision(set.reason, JOIN_EVIDENCE[set.reason]))
    : shape;
  return pass.define(id, noted, objects, hint.knownAs);
}

function isElement({ objects: [first] }: ValueStats, { parent, via }: Nesting): boolean {
  return !parent || via === undefined || !parent.stats.keys.get(via)?.includes(first ?? null);
}

function classify(
  stats: ValueStats,
  hint: Hint,
  site: SampleSite,
  features: FormatFeatures,
): Classification {
  const withFixed = (map: MapFinding): { map: MapFinding } => {
    const named = [...hint.fixed].filter((key) => stats.keys.has(key));
    return { map: { ...map, fixed: new Set([...map.fixed, ...named]) } };
  };
  if (hint.as === "map" || (stats.keys.size === 0 && hint.as !== "object"))
    return withFixed({ fixed: new Set(), evidence: "" });
  if (typeof hint.tag === "string") return { tag: forceTag(stats, hint.tag) };
  if (hint.as === "union") return {};
  if (hint.as === "object") return {};
  const byForm = findMapByForm(stats);
  // Where the form leaves some keys as fields, other evidence may show that those are data too.
  const byEvidence = byForm?.fixed.size === 0 ? undefined : findMapByEvidence(stats, site);
  if (byForm) return withFixed(byEvidence ?? byForm);
  const tag = hint.tag === false ? undefined : findTag(stats, site, features);
  const byUse = tag ? undefined : (byEvidence ?? findMapByUse(stats, site.name));
  return byUse ? withFixed(byUse) : { tag };
}

function mapShape(
  pass: Pass,
  objects: readonly JsonObject[],
  { fixed, evidence }: MapFinding,
  hint: Hint,
  nesting: Nesting,
): MapShape {
  const column = columnOfEntries(pass.hints, objects, (object) =>
    Object.keys(object).filter((key) => !fixed.has(key)),
  );
  const notes: Note[] | undefined =
    evidence && !hint.as ? [decision("map", evidence, "as: object")] : undefined;
  return { kind: "map", value: pass.shapeOf(column, nesting), notes };
}

function recordShape(pass: Pass, node: ObjectNode, map: MapFinding | undefined): ObjectShape {
  const { stats, hint } = node;
  const keys = stats.keyNames.filter((key) => !map || map.fixed.has(key));
  const fields = keys.map((key): Field => ({
    key,
    optional: !stats.always(key),
    shape: pass.shapeOf(columnOfKey(pass.hints, stats, key), under(node, key)),
  }));
  const hasDynamicKeys = map && (hint.as === "map" || fields.length < stats.keys.size);
  const extra = hasDynamicKeys
    ? mapShape(pass, stats.objects, map, hint, { parent: node })
    : undefined;
  const advice = map || hint.as ? undefined : adviceOn(node);
  return { kind: "object", fields, extra, notes: extra?.notes ?? (advice && [advice]) };
}

function adviceOn(node: ObjectNode): Note | undefined {
  const { stats, hint } = node;
  const tag = hint.tag === false ? undefined : findUnprovenTag(stats);
  const topic = "Perhaps a tagged union, though too few tags were seen twice";
  if (tag !== undefined) return suggestion(topic, `tag: ${formatWord(tag)}`);
  return hint.fixed.size === 0 && mayBeMap(stats, node)
    ? suggestion("Objects that may be maps, whose new keys would be dropped", "as: map")
    : undefined;
}

function taggedShape(pass: Pass, node: ObjectNode, tag: TagFinding): Shape {
  const { key, evidence } = tag;
  const sorted = tag.variants
    .map((variant) => ({ ...variant, tags: variant.tags.toSorted(compareScalars) }))
    .sort((a, b) => compareScalars(a.tags[0], b.tags[0]));
  const shapes = variantShapes(pass, node, sorted, key);
  const variants = shapes.map((shape, index) => ({ shape, tags: sorted[index]?.tags ?? [] }));
  const notes = [decision("union", evidence, "tag: false")];
  const warning = "Tagged unions on thin evidence, which refuse any other tag";
  if (tag.isWeak) notes.push(suggestion(warning, "tag: false", evidence));
  return { kind: "tagged", key, variants, notes: node.hint.tag ? undefined : notes };
}

function unionByKeys(pass: Pass, node: ObjectNode): Shape {
  const keysOf = (object: JsonObject): string => JSON.stringify(Object.keys(object).sort());
  const size = (objects: JsonObject[]): number => Object.keys(objects[0] ?? {}).length;
  const variants = [...groupBy(node.stats.objects, keysOf)]
    .sort(([keysA, a], [keysB, b]) => size(b) - size(a) || compareText(keysA, keysB))
    .map(([, objects]) => ({ objects, tags: [] }));
  if (variants.length < 2) return recordShape(pass, node, undefined);
  return { kind: "union", choice: "keys", members: variantShapes(pass, node, variants, undefined) };
}

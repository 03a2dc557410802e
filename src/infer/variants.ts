import { cached, groupBy, present, sole, sum } from "../model/collections.js";
import { enumOf, fingerprint, objectOf } from "../model/model.js";
import type { Field, Shape, TaggedShape, Variant } from "../model/shape.js";
import { compareScalars } from "../model/text.js";
import { columnOfEntries, columnOfKey, type Column } from "./column.js";
import { under, type ObjectNode, type Pass, type TagFinding } from "./pass.js";
import { clusterAlike } from "./similarity.js";
import { ValueStats } from "./value-stats.js";

/** A key that is optional in one variant is so in all, unless the chance of that is below this. */
const MIN_CHANCE = 0.05;

/** In format 2, a variant gets a key that it never had only if most variants, and this many, have it. */
const MIN_SHARING_VARIANTS = 4;

/** Variants whose values of some key are of one type, and those values. */
interface Cluster {
  readonly statsList: readonly ValueStats[];
  readonly column: Column;
}

/** Cached by union and key, since clusters do not change between passes. */
const knownClusters = new WeakMap<ValueStats, Map<string, readonly Cluster[]>>();

/**
 * Defines each variant. A shared key is inferred from all variants together, unless its type
 * depends on the variant: the few samples of one variant would make it too narrow.
 */
export function variantShapes(
  pass: Pass,
  node: ObjectNode,
  members: TagFinding["variants"],
  tagKey: string | undefined,
): Shape[] {
  const variants = members.map((member) => ({
    ...member,
    stats: pass.statsCache.of(new ValueStats(member.objects)),
    fields: new Map<string, Field>(),
  }));
  for (const key of node.stats.keyNames) {
    if (key === tagKey) {
      for (const { fields, tags } of variants)
        fields.set(key, { key, optional: false, shape: enumOf(tags) });
      continue;
    }
    const having = variants.map(({ stats }) => stats).filter(({ keys }) => keys.has(key));
    const clustersByKey = cached(
      knownClusters,
      node.stats,
      () => new Map<string, readonly Cluster[]>(),
    );
    const clusters = cached(clustersByKey, key, () => clustersOf(pass, having, key));
    const rate = optionalRate(having, key);
    for (const { statsList, column } of clusters) {
      const cluster = variants.filter((variant) => statsList.includes(variant.stats));
      const shape = pass.shapeOf(column, under(node, key));
      const isGeneral = rate !== undefined && having.length > 1 && clusters.length === 1;
      const isInMost = having.length >= MIN_SHARING_VARIANTS && having.length * 2 > variants.length;
      const isForAll = isGeneral && (isInMost || !pass.features.narrowsTypes);
      for (const { stats, fields } of isForAll ? variants : cluster) {
        const count = stats.objects.length;
        const couldBeChance = (share: number): boolean => isGeneral && share ** count > MIN_CHANCE;
        const optional = !stats.always(key) || couldBeChance(rate ?? 0);
        if (stats.keys.has(key) || couldBeChance(1 - (rate ?? 1)))
          fields.set(key, { key, shape, optional });
      }
    }
  }
  return variants.map(({ objects, stats, fields }) => {
    const keys = new Set([...stats.keyNames, ...fields.keys()]);
    const ordered = [...keys].map((key) => present(fields.get(key), key));
    return pass.define(pass.newId(), { kind: "object", fields: ordered }, objects);
  });
}

/** Variants that differed only in the samples' details may come out with the same fields. */
export function mergeEqualVariants(pass: Pass, union: TaggedShape): TaggedShape {
  const idOf = ({ shape }: Variant): string => (shape.kind === "ref" ? shape.id : "");
  const fieldsOf = (variant: Variant): readonly Field[] =>
    objectOf(pass, variant.shape)?.fields ?? [];
  const equal = groupBy(union.variants, (variant) => {
    const others = fieldsOf(variant).filter(({ key }) => key !== union.key);
    return variant.untagged ?? others.map(fingerprint).sort().join();
  });
  const variants = [...equal.values()].map((same): Variant => {
    const first = present(same[0], "variant");
    if (same.length === 1) return first;
    const tags = same.flatMap((variant) => variant.tags).sort(compareScalars);
    const fields = fieldsOf(first).map((field) =>
      field.key === union.key ? { ...field, shape: enumOf(tags) } : field,
    );
    const objects = same.flatMap((variant) => pass.instances.get(idOf(variant)) ?? []);
    return { tags, shape: pass.define(idOf(first), { kind: "object", fields }, objects) };
  });
  return { ...union, variants };
}

function clustersOf(
  { hints, features }: Pass,
  variants: readonly ValueStats[],
  key: string,
): Cluster[] {
  return clusterAlike(variants, (variant) => variant.child(key), features).map((statsList) => {
    const only = sole(statsList);
    const objects = statsList.flatMap((stats) => stats.objects);
    return {
      statsList,
      column: only ? columnOfKey(hints, only, key) : columnOfEntries(hints, objects, () => [key]),
    };
  });
}

/** How often a key is present in the variants where it is optional, if there are any. */
function optionalRate(statsList: readonly ValueStats[], key: string): number | undefined {
  const mixed = statsList.filter((stats) => !stats.always(key));
  if (mixed.length === 0) return undefined;
  return sum(mixed.map((each) => each.count(key))) / sum(mixed.map((each) => each.objects.length));
}

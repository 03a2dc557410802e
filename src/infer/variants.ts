import { cached, present, sole } from "../model/collections.js";
import type { JsonObject, Scalar } from "../model/json.js";
import { enumOf } from "../model/model.js";
import type { Field, Shape } from "../model/shape.js";
import { columnOfEntries, columnOfKey, type Column } from "./column.js";
import { clusterAlike } from "./likeness.js";
import type { Pass } from "./pass.js";
import { Profile } from "./profile.js";
import type { Site } from "./site.js";

/** A key that is optional in one variant is so in another, unless that would be this unlikely. */
const MIN_CHANCE = 0.05;

interface Member {
  readonly objects: JsonObject[];
  readonly tags: readonly Scalar[];
}

/** Variants whose values of some key are of one type, and those values. */
interface Cluster {
  readonly profiles: readonly Profile[];
  readonly column: Column;
}

/** For each union and key. They are the same in every pass. */
const plans = new WeakMap<Profile, Map<string, readonly Cluster[]>>();

/**
 * Defines each variant. A key that several have is inferred from all of them together, unless its
 * type follows the variant: one variant's few samples would make it too narrow.
 */
export function variantShapes(
  pass: Pass,
  site: Site,
  members: readonly Member[],
  tagKey: string | undefined,
): Shape[] {
  const variants = members.map((member) => ({
    ...member,
    profile: pass.profiles.of(new Profile(member.objects)),
    fields: new Map<string, Field>(),
  }));
  for (const key of site.profile.keys.keys()) {
    if (key === tagKey) {
      for (const { fields, tags } of variants)
        fields.set(key, { key, optional: false, shape: enumOf(tags) });
      continue;
    }
    const having = variants.filter((variant) => variant.profile.keys.has(key));
    const clusters = cached(
      cached(plans, site.profile, () => new Map()),
      key,
      () =>
        clustersOf(
          pass,
          having.map((variant) => variant.profile),
          key,
        ),
    );
    const rate = optionalRate(
      having.map((variant) => variant.profile),
      key,
    );
    for (const { profiles, column } of clusters) {
      const cluster = having.filter((variant) => profiles.includes(variant.profile));
      const shape = pass.shapeOf(column, { parent: site, via: key, name: key });
      const isGeneral = rate !== undefined && having.length > 1 && clusters.length === 1;
      for (const { profile, fields } of isGeneral ? variants : cluster) {
        const count = profile.objects.length;
        const couldBeChance = (share: number): boolean => isGeneral && share ** count > MIN_CHANCE;
        if (profile.keys.has(key))
          fields.set(key, {
            key,
            shape,
            optional: !profile.always(key) || couldBeChance(rate ?? 0),
          });
        else if (couldBeChance(1 - (rate ?? 1))) fields.set(key, { key, shape, optional: true });
      }
    }
  }
  return variants.map(({ objects, profile, fields }) => {
    const keys = new Set([...profile.keys.keys(), ...fields.keys()]);
    return pass.define(
      pass.newId(),
      { kind: "object", fields: [...keys].map((key) => present(fields.get(key), key)) },
      objects,
    );
  });
}

function clustersOf({ hints }: Pass, variants: readonly Profile[], key: string): Cluster[] {
  return clusterAlike(variants, (variant) => variant.child(key)).map((profiles) => {
    const only = sole(profiles);
    const objects = profiles.flatMap((profile) => profile.objects);
    return {
      profiles,
      column: only ? columnOfKey(hints, only, key) : columnOfEntries(hints, objects, () => [key]),
    };
  });
}

/** How often a key is there in the variants that show it to be optional, if any does. */
function optionalRate(profiles: readonly Profile[], key: string): number | undefined {
  const mixed = profiles.filter((profile) => !profile.always(key));
  const sum = (count: (profile: Profile) => number): number =>
    mixed.reduce((total, profile) => total + count(profile), 0);
  return mixed.length === 0
    ? undefined
    : sum((profile) => profile.count(key)) / sum((profile) => profile.objects.length);
}

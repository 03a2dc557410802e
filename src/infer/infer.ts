import { groupBy } from "../model/collections.js";
import { isJsonObject, type Json } from "../model/json.js";
import { definitionOf, type Definition } from "../model/model.js";
import { columnOfItems } from "./column.js";
import { findEntities, mayMerge } from "./entities.js";
import type { Container, Hints } from "./hints.js";
import { Kinship } from "./kinship.js";
import { Pass } from "./pass.js";
import { Profile, Profiles } from "./profile.js";
import { findOwnShape } from "./recursion.js";
import type { Site } from "./site.js";
import { shapeOf } from "./values.js";

/** Joining places may reveal more that belong together, but seldom more than twice over. */
const MAX_JOINING_PASSES = 6;

export interface SampledType {
  readonly id: string;
  readonly name: string;
  readonly values: Json[];
}

export interface Inference {
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly instances: ReadonlyMap<string, readonly Container[]>;
}

/** Reads the samples, joins the places that hold one type, and reads again until none is left. */
export function inferTypes(types: readonly SampledType[], hints: Hints): Inference {
  const kinship = startingKinship(types, hints);
  const profiles = new Profiles();
  for (let round = 0; ; round++) {
    const revision = kinship.revision;
    const pass = new Pass(hints, kinship, profiles, shapeOf);
    for (const type of types) readRoot(pass, type);
    if (round < MAX_JOINING_PASSES && kinship.revision === revision) joinSites(pass.sites, kinship);
    if (kinship.revision === revision) return pass;
  }
}

function startingKinship(types: readonly SampledType[], hints: Hints): Kinship {
  const kinship = new Kinship();
  const labelled = groupBy(hints.labelled(), ([, label]) => label);
  const objectsLabelled = (label: string): Container[] =>
    labelled.get(label)?.map(([value]) => value) ?? [];
  for (const label of labelled.keys()) kinship.join(objectsLabelled(label).filter(isJsonObject));
  for (const { id, name, values } of types) {
    const areObjects =
      values.length > 0 &&
      values.every((value, index) => isJsonObject(value) && !hints.readingAt(values, index));
    if (areObjects)
      kinship.join([...values, ...objectsLabelled(name)].filter(isJsonObject)).root ??= id;
  }
  return kinship;
}

function readRoot(pass: Pass, { id, name, values }: SampledType): void {
  const shape = pass.shapeOf(columnOfItems(pass.hints, new Profile([values])), { name });
  if (shape.kind !== "ref" || shape.id !== id) pass.define(id, shape, []);
  pass.definitions.set(id, { ...definitionOf(pass, id), name });
}

function joinSites(sites: readonly Site[], kinship: Kinship): void {
  const join = (a: Site, b: Site, reason: "recursion" | "entity"): unknown =>
    kinship.join([...a.profile.objects, ...b.profile.objects], reason);
  const nested = sites.flatMap((site) => {
    const ancestor = site.isRoot ? undefined : findOwnShape(site);
    return ancestor && (site.hint.as === undefined || mayMerge(site, ancestor))
      ? [[ancestor, site] as const]
      : [];
  });
  for (const [ancestor, site] of nested) join(ancestor, site, "recursion");
  for (const [a, b] of findEntities(sites)) join(a, b, "entity");
}

// Infers types from sample values.
//
//   { "id": 1, "tags": ["a"] } and { "id": 2 }  ->  { id: number; tags?: string[] }
//
// `values.ts` splits the values at a site by JSON kind, and `objects.ts` chooses between a map, a
// tagged union and a record. `entities.ts` and `recursion.ts` find sites that hold one type.

import { isJsonObject, type Json } from "../model/json.js";
import { definitionOf, ref, type Definition } from "../model/model.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import { columnOfItems } from "./column.js";
import { findEntities, mayMerge } from "./entities.js";
import type { Container, Hints } from "./hints.js";
import type { ObjectNode, Pass } from "./pass.js";
import { findRecursiveAncestor } from "./recursion.js";
import { SameTypeSets } from "./same-type-sets.js";
import { StatsCache, ValueStats } from "./value-stats.js";
import { shapeOf } from "./values.js";

/**
 * A limit on effort: types are valid after any pass, and later passes only merge more of them.
 * Raising it would rename types in existing modules.
 */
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

/**
 * Infers types, joins sites that hold one type, and repeats. Sets only grow, so this always ends.
 */
export function inferTypes(
  types: readonly SampledType[],
  hints: Hints,
  features: FormatFeatures,
): Inference {
  const sameTypes = initialSets(types, hints);
  const statsCache = new StatsCache();
  for (let round = 0; ; round++) {
    const revision = sameTypes.revision;
    const pass = newPass(features, hints, sameTypes, statsCache);
    for (const type of types) readRoot(pass, type);
    if (round < MAX_JOINING_PASSES && sameTypes.revision === revision) joinNodes(pass);
    if (sameTypes.revision === revision) return pass;
  }
}

function newPass(
  features: FormatFeatures,
  hints: Hints,
  sameTypes: SameTypeSets,
  statsCache: StatsCache,
): Pass {
  let count = 0;
  const pass: Pass = {
    features,
    hints,
    sameTypes,
    statsCache,
    definitions: new Map(),
    instances: new Map(),
    nodes: [],
    sets: new Map(),
    newId: () => `sample ${count++}`,
    define(id, shape, objects, formerNames) {
      pass.definitions.set(id, { id, shape, formerNames: [...(formerNames ?? [])] });
      pass.instances.set(id, objects);
      return ref(id);
    },
    shapeOf: (column, nesting) => shapeOf(pass, column, nesting),
  };
  return pass;
}

/** The samples of one root are one type, and so are objects with one `typeName`. */
function initialSets(types: readonly SampledType[], hints: Hints): SameTypeSets {
  const sameTypes = new SameTypeSets();
  const labelled = hints.labelled();
  for (const objects of labelled.values()) sameTypes.join(objects);
  for (const { id, name, values } of types) {
    const objects = values
      .filter((_, index) => !hints.readingAt(values, index))
      .filter(isJsonObject);
    if (objects.length > 0 && objects.length === values.length)
      sameTypes.join([...objects, ...(labelled.get(name) ?? [])]).root ??= id;
  }
  return sameTypes;
}

function readRoot(pass: Pass, { id, name, values }: SampledType): void {
  const shape = pass.shapeOf(columnOfItems(pass.hints, new ValueStats([values])), { name });
  if (shape.kind !== "ref" || shape.id !== id) pass.define(id, shape, []);
  pass.definitions.set(id, { ...definitionOf(pass, id), name });
}

function joinNodes({ nodes, sameTypes, features }: Pass): void {
  const join = (a: ObjectNode, b: ObjectNode, reason: "recursion" | "entity"): unknown =>
    sameTypes.join([...a.stats.objects, ...b.stats.objects], reason);
  for (const node of nodes) {
    const ancestor = node.isRoot ? undefined : findRecursiveAncestor(node, features);
    if (ancestor && (node.hint.as === undefined || mayMerge(node, ancestor)))
      join(ancestor, node, "recursion");
  }
  for (const [a, b] of findEntities(nodes, features)) join(a, b, "entity");
}

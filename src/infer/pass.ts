import type { JsonObject, Scalar } from "../model/json.js";
import type { Definition } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import type { Column } from "./column.js";
import type { Container, Hint, Hints } from "./hints.js";
import type { SameTypeSet, SameTypeSets } from "./same-type-sets.js";

import type { StatsCache, ValueStats } from "./value-stats.js";

/** The state of one pass over the samples, from the roots down. */
export interface Pass {
  readonly features: FormatFeatures;
  readonly hints: Hints;
  readonly sameTypes: SameTypeSets;
  readonly statsCache: StatsCache;
  readonly definitions: Map<string, Definition>;
  /** The sample values behind each definition. */
  readonly instances: Map<string, readonly Container[]>;
  readonly nodes: ObjectNode[];
  /** The id of the definition made for each set. */
  readonly sets: Map<SameTypeSet, string>;
  newId(): string;
  define(id: string, shape: Shape, objects: readonly Container[], formerNames?: Set<string>): Shape;
  /** Infers nested values. Files call each other through this, which avoids import cycles. */
  shapeOf(column: Column, nesting: Nesting): Shape;
}

/** The way from a site to its parent. */
export interface Nesting {
  /** The nearest object above, and its key that leads here. */
  readonly parent?: ObjectNode | undefined;
  readonly via?: string | undefined;
  /** That key, or the name of a root type. */
  readonly name?: string | undefined;
}

/** Where some objects stand. */
export interface SampleSite extends Nesting {
  /** They are in an array or a map under the key, and not its value itself. */
  readonly isElement: boolean;
}

export interface TagFinding {
  readonly key: string;
  /** Tags whose objects have one shape share a variant. That without tags is for objects that lack one. */
  readonly variants: readonly {
    readonly tags: readonly Scalar[];
    readonly objects: JsonObject[];
  }[];
  readonly evidence: string;
  /** The evidence could be chance. */
  readonly isWeak?: boolean;
}

/** The objects at a site that became a named type, and may be joined with those at another. */
export interface ObjectNode extends SampleSite {
  readonly id: string;
  readonly stats: ValueStats;
  readonly hint: Hint;
  readonly tag: TagFinding | undefined;
  readonly isRoot: boolean;
}

export const under = (parent: ObjectNode, key: string): Nesting => ({
  parent,
  via: key,
  name: key,
});

import type { Container, Hints } from "../../infer/hints.js";
import type { Origin } from "../../model/annotations.js";
import type { Definition } from "../../model/model.js";
import type { Field, ObjectShape, Shape } from "../../model/shape.js";
import type { UserReference } from "../../sidecar/convert-spec.js";
import { described, type Spec } from "../../sidecar/spec.js";
import type { Spot } from "../samples/spots.js";
import { mapNonNull } from "../transforms/nulls.js";
import type { Scene } from "../transforms/scene.js";

/**
 * What a setting acts on: a `field`; the `value` in its slot; the `content` of that value, even
 * behind a type's name; every `object` that it may be; or the named `type`.
 */
export type Level = "field" | "value" | "content" | "object" | "type";

/** Gives the value of another rule that holds at the same place. */
export type Lookup = <T>(rule: Declaration<T>) => T | undefined;

/** The place at which a rule acts on the model. */
export interface Site {
  readonly scene: Scene;
  readonly origin: Origin;
  readonly other: Lookup;
}

/** The same for the samples, before their types are inferred. */
export interface Steering {
  readonly hints: Hints;
  /** Whether the rule's `typeName` is given to other places too. */
  readonly isShared: boolean;
  readonly other: Lookup;
}

/** Where a selector ends in the samples. The `filled` spots hold neither `null` nor a stand-in for it. */
export interface Spots {
  readonly all: readonly Spot[];
  readonly filled: readonly Spot[];
}

/** All that there is to say of one rule. An effect that cannot be had throws a `RuleError`. */
export interface Declaration<T> {
  /** Its value, from which its type, validation and hover text follow. */
  readonly spec: Spec<T>;
  readonly level: Level;
  /** It only says more about this form of `as`. */
  readonly belongsTo?: string;
  /** It replaces a value's content, which is what `typeName` names and `unwrap` leaves. */
  readonly givesContent?: boolean;
  /** Places with and without it must not be inferred as one type. */
  readonly changesInference?: boolean;

  /** The export of the user's that it calls, which is inspected beforehand. */
  uses?(value: T): UserReference | undefined;
  readSamples?(spots: Spots, value: T, steering: Steering): void;
  markSamples?(contents: readonly Container[], value: T, steering: Steering): void;

  onField?(field: Field, value: T, site: Site): Partial<Field>;
  onObject?(object: ObjectShape, value: T, site: Site): Partial<ObjectShape>;
  /** Acts before any rule's `onValue`. */
  beforeValue?(shape: Shape, value: T, site: Site): Shape;
  onValue?(shape: Shape, value: T, site: Site): Shape;
  onType?(value: T): Partial<Definition>;
}

export function declare<T>(
  description: string,
  spec: Spec<T>,
  behaviour: Omit<Declaration<NoInfer<T>>, "spec">,
): Declaration<T> {
  return { spec: described(description, spec), ...behaviour };
}

type Effect<T> = (shape: Shape, value: T, site: Site) => Shape;

/** An effect on what a value is when it is not `null`. */
export function onCore<T>(effect: Effect<T>): Effect<T> {
  return (whole, value, site) =>
    mapNonNull(site.scene, whole, (core) => ({
      ...effect(core, value, site),
      origin: site.origin,
    }));
}

/** The same, but with `as: list` or `as: repeated`, on each of the values. */
export function onEach<T>(effect: Effect<T>): Effect<T> {
  return onCore((core, value, site) =>
    core.kind === "array" && core.form
      ? { ...core, item: mapNonNull(site.scene, core.item, (item) => effect(item, value, site)) }
      : effect(core, value, site),
  );
}

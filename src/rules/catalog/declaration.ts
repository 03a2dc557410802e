import type { Container, Hints } from "../../infer/hints.js";
import type { Origin } from "../../model/annotations.js";
import type { Definition } from "../../model/model.js";
import type { Field, ObjectShape, Shape } from "../../model/shape.js";
import type { UserReference } from "../../sidecar/convert-spec.js";
import { described, type Spec } from "../../sidecar/spec.js";
import type { SampleRef } from "../samples/readings.js";
import type { TransformContext } from "../transforms/context.js";
import { mapNonNull } from "../transforms/nulls.js";

/**
 * What a setting applies to: a `field`; the `value` at a site; that value's `content`, through type
 * references; each `object` that the value may be; or the named `type`.
 */
export type RuleLevel = "field" | "value" | "content" | "object" | "type";

/** Gets the value of another setting at the same site. */
export type SettingLookup = <T>(rule: Declaration<T>) => T | undefined;

/** What a setting's effect on the model is called with. */
export interface RuleCall {
  readonly context: TransformContext;
  readonly origin: Origin;
  readonly other: SettingLookup;
}

/** What a setting's effect on the samples is called with, before inference. */
export interface HintContext {
  readonly hints: Hints;
  /** Whether the rule's `typeName` is given to other sites too. */
  readonly isShared: boolean;
  readonly other: SettingLookup;
}

/** The sample values that a selector reaches. `filled` leaves out `null` and null sentinels. */
export interface SampleRefs {
  readonly all: readonly SampleRef[];
  readonly filled: readonly SampleRef[];
}

/** Defines one setting of a rule. An effect that cannot be applied throws a `RuleError`. */
export interface Declaration<T> {
  /** Describes its value. The TypeScript type, validation and hover text come from this. */
  readonly spec: Spec<T>;
  readonly level: RuleLevel;
  /** It is an option of this form of `as`, and an error without it. */
  readonly belongsTo?: string;
  /** It replaces a value's content, so `typeName` names its result and `unwrap` comes before it. */
  readonly givesContent?: boolean;
  /** Places with and without it must not be inferred as one type. */
  readonly changesInference?: boolean;

  /** The user's export that it calls, which is checked beforehand. */
  uses?(value: T): UserReference | undefined;
  readSamples?(refs: SampleRefs, value: T, hinting: HintContext): void;
  markSamples?(contents: readonly Container[], value: T, hinting: HintContext): void;

  onField?(field: Field, value: T, call: RuleCall): Partial<Field>;
  onObject?(object: ObjectShape, value: T, call: RuleCall): Partial<ObjectShape>;
  /** Acts before any rule's `onValue`. */
  beforeValue?(shape: Shape, value: T, call: RuleCall): Shape;
  onValue?(shape: Shape, value: T, call: RuleCall): Shape;
  onType?(value: T): Partial<Definition>;
}

export function declare<T>(
  description: string,
  spec: Spec<T>,
  behaviour: Omit<Declaration<NoInfer<T>>, "spec">,
): Declaration<T> {
  return { spec: described(description, spec), ...behaviour };
}

type Effect<T> = (shape: Shape, value: T, call: RuleCall) => Shape;

/** Limits an effect to the non-null part of a value. */
export function onNonNull<T>(effect: Effect<T>): Effect<T> {
  return (whole, value, call) =>
    mapNonNull(call.context, whole, (inner) => ({
      ...effect(inner, value, call),
      origin: call.origin,
    }));
}

/** Like `onNonNull`, but under `as: list` or `as: repeated` it applies to each element. */
export function onEach<T>(effect: Effect<T>): Effect<T> {
  return onNonNull((inner, value, call) =>
    inner.kind === "array" && inner.form
      ? {
          ...inner,
          item: mapNonNull(call.context, inner.item, (item) => effect(item, value, call)),
        }
      : effect(inner, value, call),
  );
}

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

/** The settings at a site that other settings depend on: `as` and its options. */
export interface FormSettings {
  readonly as?: string;
  readonly fixed?: readonly string[];
  readonly keyName?: string;
  readonly fields?: readonly string[];
  readonly columns?: string;
}

/** What a setting's effect on the model is called with. */
export interface RuleCall {
  readonly context: TransformContext;
  readonly origin: Origin;
  readonly form: FormSettings;
}

/** What a setting's effect on the samples is called with, before inference. */
export interface HintContext {
  readonly hints: Hints;
  /** Whether the rule's `typeName` is given to other sites too. */
  readonly isShared: boolean;
  /** Whether a sample value is neither `null` nor a null sentinel. */
  readonly isFilled: (ref: SampleRef) => boolean;
  readonly form: FormSettings;
}

/** Defines one setting of a rule. An effect that cannot be applied throws a `RuleError`. */
export interface Declaration<T> {
  /** Describes its value. The TypeScript type, validation and hover text come from this. */
  readonly spec: Spec<T>;
  readonly level: RuleLevel;
  /** It is an option of this form of `as`, and an error without it. */
  readonly belongsTo?: string;
  /** It replaces a value's content: the part that `typeName` names and `unwrap` keeps. */
  readonly givesContent?: boolean;
  /** Sites with and without it must not be inferred as one type. */
  readonly changesInference?: boolean;

  /** The user's export that it calls, which is checked beforehand. */
  uses?(value: T): UserReference | undefined;
  /** Changes what inference reads in place of a sample value. */
  readSample?(ref: SampleRef, value: T, hinting: HintContext): void;
  /** Adds hints to the sample objects and arrays. */
  markSamples?(contents: readonly Container[], value: T, hinting: HintContext): void;

  onField?(field: Field, value: T, call: RuleCall): Partial<Field>;
  onObject?(object: ObjectShape, value: T, call: RuleCall): Partial<ObjectShape>;
  /** Runs before any setting's `onValue`. */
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
  return onNonNull((inner, value, call) => {
    const apply = (each: Shape): Shape => effect(each, value, call);
    if (inner.kind !== "array" || !inner.form) return apply(inner);
    return { ...inner, item: mapNonNull(call.context, inner.item, apply) };
  });
}

import { cached, distinct } from "../../model/collections.js";
import { isHidden, isMasked, partsOfObject, spellingsOf } from "../../model/fields.js";
import { contested, wireKinds } from "../../model/kinds.js";
import {
  builtInOf,
  definitionOf,
  isRenamed,
  isRepeatedKey,
  type Model,
} from "../../model/model.js";
import type { Field, Shape } from "../../model/shape.js";
import { containsTest, edgesOf, shapesIn, usersOf } from "../../model/traverse.js";
import type { Profile } from "../../model/writing.js";
import type { EmitOptions } from "./options.js";

type Test = (shape: Shape) => boolean;

/** What emitters need to know of a shape beyond its own kind. */
export interface Traits {
  /** Its value is JSON already, and writing it cannot fail. */
  readonly isVerbatim: Test;
  /** Its value is its JSON, though a number in it may not be finite. */
  readonly isUnchanged: Test;
  readonly canFailToWrite: Test;
  /** Reading it may drop keys. */
  readonly hasFields: Test;
  /** It holds a union whose members are tried in turn, since their kinds do not tell them apart. */
  readonly hasTrials: Test;
  readonly isMasked: Test;
  readonly isTolerant: Test;
  /** It holds a field that some written form masks or omits. */
  readonly hidesValues: Test;
  /** Its own reader needs the text of the number that it is given. */
  readonly wantsDigits: Test;
  readonly digitsWithin: (shape: Shape) => "big" | "all" | undefined;
  readonly repeatedKeysWithin: (shape: Shape) => string[];
  /** It has big numbers or repeated keys, which only JSON text can hold. */
  readonly needsText: Test;
  /** It holds a map, or a value that may be one. */
  readonly hasDynamicKeys: Test;
  readonly hasUnknowns: Test;
  readonly hasUserValues: Test;
  /** It holds a `Date` of which only the day is written. */
  readonly hasDays: Test;
  readonly differsIn: (profile: Profile, shape: Shape) => boolean;
  readonly isVariant: (id: string) => boolean;
  /** For a variant that only one union reads, the key of the tag that the union has tested. */
  readonly privateTagOf: (id: string) => string | undefined;
  /** An object that is only ever read from a value already known to be one. */
  readonly isPart: (id: string) => boolean;
}

const RESHAPED = ["object", "tagged", "converted", "embedded", "table", "envelope", "keyed"];

function changesValue(shape: Shape): boolean {
  if (shape.kind === "enum") return isRenamed(shape);
  if (shape.kind === "tuple") return shape.names !== undefined;
  if (shape.kind === "map") return shape.keyName !== undefined;
  return RESHAPED.includes(shape.kind);
}

function mayRefuseToWrite(shape: Shape): boolean {
  if (shape.kind === "converted")
    return shape.converter.origin === "user" || shape.converter.write !== undefined;
  if (shape.kind === "array") return shape.form === "repeated";
  if (shape.kind === "map") return shape.keyName !== undefined;
  return shape.kind === "number" || shape.kind === "unknown" || shape.kind === "table";
}

const digitsOf = (shape: Shape): "big" | "all" | undefined => builtInOf(shape)?.digits;

const isDynamic = (shape: Shape): boolean =>
  shape.kind === "map" || shape.kind === "unknown" || (shape.kind === "object" && !!shape.extra);

const fieldsOf = (shape: Shape): readonly Field[] => (shape.kind === "object" ? shape.fields : []);
export function traitsOf(model: Model, options: EmitOptions): Traits {
  const all = shapesIn(model);
  const users = usersOf(model);
  // Most modules have none of most things, and need not be searched for them shape by shape.
  const contains = (test: Test): Test => {
    let search: Test | undefined;
    return (shape) =>
      (search ??= all.some(test) ? containsTest(model, test, users) : () => false)(shape);
  };
  const changes = contains(changesValue);
  const canFailToWrite = contains(mayRefuseToWrite);
  // `Json` has mutable arrays, and optional elements and keys are no JSON to the compiler.
  const needsCopy = contains(
    (shape) =>
      (shape.kind === "tuple" && shape.required < shape.items.length) ||
      (shape.kind === "map" && shape.keys !== undefined) ||
      (options.readonly && ["array", "tuple"].includes(shape.kind)),
  );
  const [hasBig, hasAll] = [
    contains((shape) => digitsOf(shape) === "big"),
    contains((shape) => digitsOf(shape) === "all"),
  ];

  const repeatedIn = (shape: Shape): string[] =>
    fieldsOf(shape)
      .filter((field) => isRepeatedKey(field.shape))
      .flatMap(spellingsOf);
  const repeated = distinct(all.some(isRepeatedKey) ? all.flatMap(repeatedIn) : []).map(
    (key) => [key, contains((shape) => repeatedIn(shape).includes(key))] as const,
  );
  const wantsDigits = (shape: Shape): boolean => {
    if (shape.kind === "ref") return wantsDigits(definitionOf(model, shape.id).shape);
    const passesOn =
      ["union", "nullSentinel", "keyed", "upgraded"].includes(shape.kind) ||
      (shape.kind === "array" && shape.form !== undefined);
    return passesOn
      ? edgesOf(shape).some((edge) => wantsDigits(edge.shape))
      : digitsOf(shape) !== undefined;
  };

  const profileTests = new Map<Profile, Test>();
  const differs = (profile: Profile): Test =>
    contains(
      (shape) =>
        (!!profile.maskedKeys?.length && isDynamic(shape)) ||
        (shape.kind === "tagged" &&
          !!shape.fallback &&
          all.some((each) => fieldsOf(each).some(isMasked))) ||
        fieldsOf(shape).some(
          (field) => profile.keys !== undefined || field.profiles?.[profile.name] !== undefined,
        ),
    );

  return {
    isVerbatim: (shape) => !changes(shape) && !canFailToWrite(shape) && !needsCopy(shape),
    isUnchanged: (shape) => !changes(shape),
    canFailToWrite,
    hasFields: contains(
      (shape) => shape.kind === "object" || (shape.kind === "map" && shape.only !== undefined),
    ),
    hasTrials: contains(
      (shape) =>
        shape.kind === "union" &&
        contested(shape.members, (each) => wireKinds(model, each)).size > 0,
    ),
    isTolerant: contains((shape) => fieldsOf(shape).some((field) => field.tolerant)),
    hidesValues: contains((shape) => fieldsOf(shape).some(isHidden)),
    isMasked: contains((shape) => fieldsOf(shape).some(isMasked)),
    wantsDigits: (shape) => (hasBig(shape) || hasAll(shape)) && wantsDigits(shape),
    digitsWithin: (shape) => (hasAll(shape) ? "all" : hasBig(shape) ? "big" : undefined),
    repeatedKeysWithin: (shape) =>
      repeated.filter(([, within]) => within(shape)).map(([key]) => key),
    needsText: (shape) =>
      hasBig(shape) || hasAll(shape) || repeated.some(([, within]) => within(shape)),
    hasDynamicKeys: contains(isDynamic),
    hasUnknowns: contains((shape) => shape.kind === "unknown"),
    hasUserValues: contains(
      (shape) => shape.kind === "converted" && shape.converter.origin === "user",
    ),
    hasDays: contains((shape) => builtInOf(shape)?.name === "date"),
    differsIn: (profile, shape) => cached(profileTests, profile, () => differs(profile))(shape),
    ...privacy(model, all, users),
  };
}

function privacy(
  model: Model,
  all: readonly Shape[],
  users: ReadonlyMap<string, readonly string[]>,
): Pick<Traits, "isVariant" | "privateTagOf" | "isPart"> {
  const roots = new Set(model.roots);
  const usedOnlyAs = (
    shapes: readonly (Shape | undefined)[],
    most: number,
  ): ((id: string) => boolean) => {
    const counts = new Map<string, number>();
    for (const shape of shapes) {
      if (shape?.kind === "ref" && !shape.checks)
        counts.set(shape.id, (counts.get(shape.id) ?? 0) + 1);
    }
    return (id) => {
      const count = counts.get(id) ?? 0;
      return (
        !roots.has(id) &&
        count <= most &&
        count === users.get(id)?.length &&
        definitionOf(model, id).shape.kind === "object"
      );
    };
  };
  const unions = all.filter((shape) => shape.kind === "tagged");
  const variants = unions.flatMap((union) => union.variants.map((variant) => variant.shape));
  const parts = all.flatMap(partsOfObject);
  const isPrivate = usedOnlyAs(variants, 1);
  const tags = new Map<string, string | undefined>();
  for (const { key, within, variants } of unions) {
    for (const { shape, tags: own, untagged, isDefault } of variants) {
      const isKnown = !within && !isDefault && !(untagged && own.length > 0);
      if (shape.kind === "ref") tags.set(shape.id, isKnown ? key : undefined);
    }
  }
  return {
    isVariant: (id) => tags.has(id),
    privateTagOf: (id) => (isPrivate(id) ? tags.get(id) : undefined),
    isPart: usedOnlyAs([...variants, ...parts], Infinity),
  };
}

import {
  isJsonObject,
  isScalar,
  JSON_KINDS,
  kindOf,
  type Json,
  type JsonKind,
  type JsonObject,
  type JsonPath,
  type Scalar,
} from "../model/json.js";
import { didYouMean, listed, offerNames, quoted } from "../model/text.js";

export type Report = (path: JsonPath, message: string) => void;

/** One description of a setting, from which its type, its validation and its JSON Schema follow. */
export interface Spec<T> {
  readonly schema: JsonObject;
  readonly kinds: readonly JsonKind[];
  /** The words after "must be". */
  readonly expected: string;
  /** Reports what is wrong with a value of one of its kinds. */
  readonly inspect?: (value: Json, path: JsonPath, report: Report) => void;
  /** Never set: it carries the type. */
  readonly type?: T;
}

export type TypeOf<S> = S extends Spec<infer T> ? T : never;

export function validate(spec: Spec<unknown>, value: Json, path: JsonPath, report: Report): void {
  if (spec.kinds.includes(kindOf(value))) spec.inspect?.(value, path, report);
  else report(path, mustBe(spec.expected, value, path));
}

function mustBe(expected: string, value: Json, path: JsonPath): string {
  const name = path.findLast((step) => typeof step === "string");
  const subject =
    name === undefined
      ? "A sidecar"
      : `${typeof path.at(-1) === "number" ? "Each entry of " : ""}"${name}"`;
  return `${subject} must be ${expected}, not ${value === null ? "empty" : quoted(value)}.`;
}

function ofKind<T>(kind: JsonKind, expected: string): Spec<T> {
  return { schema: { type: kind }, kinds: [kind], expected };
}

export const text = ofKind<string>("string", "text");
export const flag = ofKind<boolean>("boolean", "true or false");
export const anything: Spec<unknown> = { schema: {}, kinds: JSON_KINDS, expected: "a value" };

export const scalar: Spec<Scalar> = {
  schema: { type: ["string", "number", "boolean", "null"] },
  kinds: ["string", "number", "boolean", "null"],
  expected: "text, a number, true, false or null",
};

export const integer: Spec<number> = refined<number>(
  { schema: { type: "integer" }, kinds: ["number"], expected: "" },
  "a whole number",
  Number.isInteger,
);

export function refined<T>(spec: Spec<T>, expected: string, holds: (value: T) => boolean): Spec<T> {
  return {
    ...spec,
    expected,
    inspect: (value, path, report) =>
      holds(value as T) || report(path, mustBe(expected, value, path)),
  };
}

/** Text of a certain form, which editors can check too. */
export function matching(pattern: RegExp, expected: string): Spec<string> {
  const schema = { type: "string", pattern: pattern.source };
  return refined({ ...text, schema }, expected, (value) => pattern.test(value));
}

export function described<T>(description: string, spec: Spec<T>): Spec<T> {
  return { ...spec, schema: { description, ...spec.schema } };
}

export function choice<const T extends Scalar>(...values: readonly T[]): Spec<T> {
  const expected = listed(values.map(String), "or", 20);
  const words = values.filter((value) => typeof value === "string");
  return {
    schema: { enum: [...values] },
    kinds: values.map(kindOf),
    expected,
    inspect(value, path, report) {
      if (isScalar(value) && (values as readonly Scalar[]).includes(value)) return;
      const remedy = typeof value === "string" ? didYouMean(value, words) : "";
      report(path, mustBe(expected, value, path) + remedy);
    },
  };
}

export function list<T>(item: Spec<T>): Spec<readonly T[]> {
  return {
    schema: { type: "array", items: item.schema },
    kinds: ["array"],
    expected: "a list, such as [a, b]",
    inspect: (value, path, report) =>
      Array.isArray(value) &&
      value.forEach((each, index) => validate(item, each, [...path, index], report)),
  };
}

export interface KeyRule {
  /** What editors check, which may admit more than `fault` does. */
  readonly pattern: RegExp;
  readonly fault: (key: string) => string | undefined;
}

export function dictionary<T>(item: Spec<T>, keys?: KeyRule): Spec<Readonly<Record<string, T>>> {
  const names: JsonObject = keys ? { propertyNames: { pattern: keys.pattern.source } } : {};
  return mapping({ ...names, additionalProperties: item.schema }, (key, value, path, report) => {
    const fault = keys?.fault(key);
    if (fault !== undefined) report(path, fault);
    validate(item, value, path, report);
  });
}

type Specs = Readonly<Record<string, Spec<unknown>>>;

export type ValuesOf<S extends Specs> = { readonly [K in keyof S]?: TypeOf<S[K]> };

export function settings<S extends Specs>(noun: string, specs: S): Spec<ValuesOf<S>> {
  const properties = Object.fromEntries(
    Object.entries(specs).map(([key, spec]) => [key, spec.schema]),
  );
  return mapping({ properties, additionalProperties: false }, (key, value, path, report) => {
    const spec = Object.hasOwn(specs, key) ? specs[key] : undefined;
    if (spec) return validate(spec, value, path, report);
    const remedy = offerNames(key, Object.keys(specs), Infinity) || " There are none here.";
    report(path, `Unknown ${noun} "${key}".${remedy}`);
  });
}

function mapping<T>(
  schema: JsonObject,
  inspect: (key: string, value: Json, path: JsonPath, report: Report) => void,
): Spec<T> {
  return {
    schema: { type: "object", ...schema },
    kinds: ["object"],
    expected: "a mapping, such as { key: value }",
    inspect(value, path, report) {
      if (!isJsonObject(value)) return;
      // A sidecar given as an object may spell an absent setting as `undefined`.
      for (const [key, each] of Object.entries(value))
        if (each !== undefined) inspect(key, each, [...path, key], report);
    },
  };
}

/** Either of two forms, which differ in their kind of JSON. */
export function either<A, B>(a: Spec<A>, b: Spec<B>): Spec<A | B> {
  return {
    schema: { anyOf: [a.schema, b.schema] },
    kinds: [...a.kinds, ...b.kinds],
    expected: `${a.expected}, or ${b.expected}`,
    inspect: (value, path, report) =>
      validate(a.kinds.includes(kindOf(value)) ? a : b, value, path, report),
  };
}

/** In YAML, a key with only comments below it has the value null. */
export function orEmpty<T>(spec: Spec<T>): Spec<T | null> {
  return {
    ...spec,
    schema: { ...spec.schema, type: [...spec.kinds, "null"] },
    kinds: [...spec.kinds, "null"],
  };
}

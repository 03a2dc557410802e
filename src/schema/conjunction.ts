import { canonicalJson } from "../../templates/checks.js";
import { cached, concatMap, distinct, sole } from "../model/collections.js";
import { JSON_KINDS, kindOf, type Json } from "../model/json.js";
import { matchesPattern } from "../model/pattern.js";
import type { TestedKind } from "../model/shape.js";
import {
  branchesOf,
  conditionalParts,
  describesArray,
  describesObject,
  isFalse,
  type Choice,
  type Schema,
} from "./schema.js";

/** Schemas that all apply to one value. */
export interface Conjunction {
  /** The schemas as they were written. */
  readonly given: readonly Schema[];
  /** With `allOf` and references flattened, so that only their own keywords count. */
  readonly parts: readonly Schema[];
  /** Schemas that may apply too, whose fields must survive. */
  readonly maybe: readonly Schema[];
  /** Choices of which a branch is among the parts already. */
  readonly made: readonly Choice[];
  /** The number of variants that those choices have made. */
  readonly fanOut: number;
}

export function conjunctionOf(
  given: readonly Schema[],
  maybe: readonly Schema[] = [],
): Conjunction {
  return { given, parts: flattenAllOf(given), maybe, made: [], fanOut: 1 };
}

/** Flattens `allOf` and references. A schema comes after the ones that it extends. */
export function flattenAllOf(schemas: readonly Schema[]): Schema[] {
  if (schemas.length === 1 && schemas[0]?.all.length === 0) return [...schemas];
  const parts = new Set<Schema>();
  const seen = new Set<Schema>();
  const visit = (schema: Schema): void => {
    if (seen.has(schema)) return;
    seen.add(schema);
    schema.all.forEach(visit);
    parts.add(schema);
  };
  schemas.forEach(visit);
  return [...parts];
}

/** These schemas, with their `allOf` parts, branches and conditional parts, at any depth. */
export function flattenPossible(schemas: readonly Schema[]): Schema[] {
  const parts = new Set(schemas);
  for (const schema of parts) {
    const inner = [...schema.all, ...branchesOf(schema), ...conditionalParts(schema)];
    for (const part of inner) parts.add(part);
  }
  return [...parts];
}

/** A set that has `number` also has `integer`. */
export type Kinds = ReadonlySet<TestedKind>;
export const EVERY_KIND: Kinds = new Set([...JSON_KINDS, "integer"]);

const setOf = (kinds: readonly TestedKind[]): Kinds =>
  new Set(kinds.includes("number") ? [...kinds, "integer"] : kinds);

/** Most schemas have one type, and share its set. */
const SINGLE_KINDS = new Map([...EVERY_KIND].map((kind) => [sole([kind]), setOf([kind])]));

const withIntegers = (kinds: readonly TestedKind[]): Kinds =>
  SINGLE_KINDS.get(sole(kinds)) ?? setOf(kinds);
export const kindOfValue = (value: Json): TestedKind =>
  Number.isInteger(value) ? "integer" : kindOf(value);

export function intersect(sets: readonly Kinds[]): Kinds {
  const narrower = sets.filter((set) => set !== EVERY_KIND);
  return narrower.length <= 1
    ? (narrower[0] ?? EVERY_KIND)
    : new Set([...EVERY_KIND].filter((kind) => narrower.every((set) => set.has(kind))));
}

const admitted = new WeakMap<Schema, Kinds>();

/** The kinds that a schema may accept, by `type` and `enum` at any level of `allOf` and the choices. */
export function kindsOf(schema: Schema): Kinds {
  if (schema.all.length + schema.choices.length === 0 && !schema.nullable && !schema.values)
    return typeKinds(schema);
  return cached(admitted, schema, () => {
    const either = (branches: readonly Schema[]): Kinds =>
      branches.some((each) => kindsOf(each) === EVERY_KIND)
        ? EVERY_KIND
        : new Set(branches.flatMap((each) => [...kindsOf(each)]));
    const kinds = intersect([
      ownKinds(schema),
      ...schema.all.map(kindsOf),
      ...schema.choices.map((choice) => either(choice.branches)),
    ]);
    return schema.nullable && !kinds.has("null") ? new Set([...kinds, "null"]) : kinds;
  });
}

/** Whether it allows `null` explicitly. A schema without `type` does not. */
export function statesNull(schema: Schema): boolean {
  const kinds = kindsOf(schema);
  return kinds === EVERY_KIND ? schema.nullable === true : kinds.has("null");
}

export function typeKinds({ types }: Schema): Kinds {
  return types ? withIntegers(types) : EVERY_KIND;
}

export function ownKinds(schema: Schema): Kinds {
  if (!schema.values) return typeKinds(schema);
  return intersect([typeKinds(schema), withIntegers(schema.values.map(kindOfValue))]);
}

/** The kinds that an author who wrote no `type` evidently meant. */
export function impliedKinds(parts: readonly Schema[]): Kinds {
  const implied = [
    ...(parts.some(describesObject) ? ["object" as const] : []),
    ...(parts.some(describesArray) ? ["array" as const] : []),
  ];
  return implied.length > 0 ? new Set(implied) : EVERY_KIND;
}

/** If one `anyOf` branch says `type: array`, a sibling with only `items` does not imply an array. */
export function disableImpliedArrays({ choices }: Schema): void {
  for (const { kind, branches } of choices) {
    if (kind !== "anyOf" || !branches.some((branch) => branch.types?.includes("array"))) continue;
    for (const branch of branches)
      if (branch.items && !describesObject(branch)) branch.types ??= JSON_KINDS;
  }
}

export function valuesOf(parts: readonly Schema[]): readonly Json[] | undefined {
  const [first, ...others] = concatMap(parts, (part) => (part.values ? [part.values] : []));
  const sets = others.map((values) => new Set(values.map(canonicalJson)));
  return (
    first && distinct(first).filter((value) => sets.every((set) => set.has(canonicalJson(value))))
  );
}

/** What `properties` and `patternProperties` say of a key. */
export function declarationsOfKey({ properties, patterns }: Schema, key: string): Schema[] {
  const named = properties.get(key);
  const found = named ? [named] : [];
  for (const [pattern, schema] of patterns) if (matchesPattern(pattern, key)) found.push(schema);
  return found;
}

/** The schemas that apply to the value of a key. With `open`, a closed part has no say in other keys. */
export function schemasForKey(parts: readonly Schema[], key: string, open = false): Schema[] {
  return concatMap(parts, (part) => {
    const { additional } = part;
    const own = declarationsOfKey(part, key);
    return own.length > 0 || !additional || (open && isFalse(additional)) ? own : [additional];
  });
}

export function schemasForIndex(parts: readonly Schema[], index: number): Schema[] {
  return parts.flatMap((part) => part.prefixItems[index] ?? part.items ?? []);
}

/** Whether it declares properties, itself or through `allOf`. */
export function hasProperties(schema: Schema): boolean {
  return flattenAllOf([schema]).some((part) => part.properties.size > 0);
}

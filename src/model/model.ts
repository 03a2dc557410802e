// The model that all stages share: named definitions, whose shapes refer to each other by id.
// Inference and schemas produce it, rules and naming rewrite it, and the emitter prints it.
//
//   { "tags": ["a"] }  ->  { kind: "object", fields: [{ key: "tags", shape: { kind: "array", ... } }] }

import type { Documented } from "./annotations.js";
import { cached, changed, missing } from "./collections.js";
import type { BuiltInConverter } from "./converter.js";
import type { Scalar } from "./json.js";
import type {
  ArrayShape,
  Constraint,
  EnumShape,
  Field,
  KeyedShape,
  MapShape,
  ObjectShape,
  RefShape,
  Shape,
  UnionShape,
} from "./shape.js";

/** A named type. Shapes refer to it by id, so recursion needs nothing more. */
export interface Definition extends Documented {
  readonly id: string;
  /** For the body of an operation, what the user's side of the API does with it. */
  readonly side?: Directions | undefined;
  /** For a root. Unset, it is `both`. */
  readonly directions?: Directions | undefined;
  readonly shape: Shape;
  /** What a schema calls it. Without this, the name comes from where it is used. */
  readonly title?: string | undefined;
  /** Whether its schema is a component, a definition or a file, and does not stand inline. */
  readonly isComponent?: boolean | undefined;
  /** A prefix for the title, used if another type has the same title. */
  readonly qualifier?: string | undefined;
  /** Ends a name that comes from where it is used, to tell it from the other view of its schema. */
  readonly suffix?: string | undefined;
  /** For an enum, what a schema calls its members, by their wire values. */
  readonly memberNames?: ReadonlyMap<Scalar, string> | undefined;
  /** The name that the sidecar gives it. */
  readonly name?: string | undefined;
  /** Names that it had before rules merged or reshaped it, which selectors may still use. */
  readonly formerNames?: readonly string[] | undefined;
  /** The definition that it was split from. */
  readonly copyOf?: string | undefined;
  /**
   * For a group or a base, the definitions that its fields came from. Selectors are redirected
   * there.
   */
  readonly standsFor?: readonly string[];
  /** For the union of a type and its descendants, the variant with the type's own fields. */
  readonly ownVariant?: string;
  /** A variant that differs from the type that it inherits only by its tag. */
  readonly addsOnlyTag?: boolean;
}

/** Which mappers a root type gets. */
export type Directions = "both" | "read" | "write" | "none";

export interface NamedConstraint {
  readonly title: string;
  readonly constraint: Constraint;
}

export interface Model {
  readonly definitions: ReadonlyMap<string, Definition>;
  /** The definitions that get exported functions. */
  readonly roots: readonly string[];
  readonly constraints: ReadonlyMap<string, NamedConstraint>;
  readonly tagAliases?: readonly TagAlias[];
}

/** The part of a model that is needed to follow references. */
export type Definitions = Pick<Model, "definitions">;

/** A name for one of the tags that share a variant. */
export interface TagAlias {
  /** Set where a `typeName` on the alias names the alias, and not its variant. */
  readonly id?: string | undefined;
  readonly name: string;
  readonly variant: string;
  readonly property: string;
  readonly value: Scalar;
}

/** The name of each definition, by its id, in the order of declaration. */
export type TypeNames = ReadonlyMap<string, string>;

export const UNKNOWN: Shape = { kind: "unknown" };
export const NULL: Shape = { kind: "null" };
export const NOTHING: Shape = { kind: "never" };

export function ref(id: string): RefShape {
  return { kind: "ref", id };
}

export function enumOf(values: readonly Scalar[]): EnumShape {
  return { kind: "enum", members: values.map((value) => ({ wire: value, value })) };
}

export function unionOf(members: readonly Shape[], choice: UnionShape["choice"] = "first"): Shape {
  const possible = members.filter((member) => member.kind !== "never");
  return possible.length > 1
    ? { kind: "union", members: possible, choice }
    : (possible[0] ?? NOTHING);
}

export function withChecks<S extends Shape>(shape: S, checks: readonly Constraint[] = []): S {
  if (checks.length === 0) return shape;
  return changed<Shape>(shape, { checks: [...(shape.checks ?? []), ...checks] }) as S;
}

const rootSets = new WeakMap<Model["roots"], ReadonlySet<string>>();

/** Whether a definition has exported functions for reading, or for writing. */
export function isMapped(model: Model, id: string, direction: "read" | "write"): boolean {
  const { directions = "both" } = definitionOf(model, id);
  const roots = cached(rootSets, model.roots, () => new Set(model.roots));
  return (directions === "both" || directions === direction) && roots.has(id);
}

export function definitionOf(model: Definitions, id: string): Definition {
  return model.definitions.get(id) ?? missing(`definition ${id}`);
}

/** The shape itself, or the one that it refers to. */
export function resolve(model: Definitions, shape: Shape): Shape {
  return shape.kind === "ref" ? resolve(model, definitionOf(model, shape.id).shape) : shape;
}

export function objectOf(model: Definitions, shape: Shape): ObjectShape | undefined {
  const resolved = resolve(model, shape);
  return resolved.kind === "object" ? resolved : undefined;
}

/** `T` for `T | null`, and any other shape as it is. */
export function unwrapNullable(shape: Shape): Shape {
  if (shape.kind !== "union" || shape.members.length !== 2) return shape;
  const [first = shape, second = shape] = shape.members;
  return second.kind === "null" ? first : first.kind === "null" ? second : shape;
}

/** Whether a shape is `T | null` for a single `T`. */
export function isNullable(shape: Shape): boolean {
  return unwrapNullable(shape) !== shape;
}

export function isRepeatedKey(shape: Shape): shape is ArrayShape & { form: "repeated" } {
  return shape.kind === "array" && shape.form === "repeated";
}

export function builtInOf(shape: Shape): BuiltInConverter | undefined {
  return shape.kind === "converted" && shape.converter.origin === "builtIn"
    ? shape.converter
    : undefined;
}

/** Whether any member of an enum differs from its wire value. */
export function isRenamed({ members }: EnumShape): boolean {
  return members.some(({ wire, value }) => wire !== value);
}

/** The shape of a map's values for each pattern of keys. The empty pattern takes every key. */
export function casesOf({ value, only = [""] }: MapShape): KeyedShape["cases"] {
  return value.kind === "keyed" ? value.cases : only.map((pattern) => ({ pattern, shape: value }));
}

const INCIDENTAL = new Set(["seen", "notes", "origin", "sawNull", "ruledOut", "isUnimplied"]);

/** Equal for parts of a model that read and write alike. */
export function fingerprint(part: Shape | Field | Constraint): string {
  return printPart(part);
}

/** `JSON.stringify` with a replacer takes three times as long. */
function printPart(part: unknown): string {
  if (typeof part === "string") return `${part.length}"${part}`;
  if (typeof part !== "object" || part === null) return String(part);
  if (Array.isArray(part)) return `[${part.map(printPart).join()}]`;
  const properties = part as Readonly<Record<string, unknown>>;
  let text = "{";
  for (const key of Object.keys(properties)) {
    const value = properties[key];
    if (value === undefined || typeof value === "function") continue;
    if (INCIDENTAL.has(key) && ("kind" in part || "shape" in part)) continue;
    text += `${key.length}"${key}${printPart(value)},`;
  }
  return `${text}}`;
}

/** The id of a definition that is made from another, such as a group of its fields. */
export function derivedId(id: string, role: string): string {
  return `${id}\n${role}`;
}

/** Like `resolve`, but keeps the checks of the reference itself. */
export function inlined(model: Definitions, shape: Shape): Shape {
  return shape.kind === "ref" ? withChecks(resolve(model, shape), shape.checks) : shape;
}

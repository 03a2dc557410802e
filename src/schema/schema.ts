import type { Constraint, TestedKind } from "../model/constraint.js";
import type { Json } from "../model/json.js";
import type { Documented } from "../model/shape.js";
import type { Location } from "./registry.js";

export interface Choice {
  readonly id: number;
  readonly kind: "anyOf" | "oneOf";
  readonly branches: readonly Schema[];
}

export interface Discriminator {
  readonly key: string;
  readonly mapping: ReadonlyMap<string, Schema>;
}

/** A schema in one spelling for every dialect, with its references resolved. */
export interface Schema extends Documented {
  readonly id: number;
  readonly location: Location;
  /** It is referred to, or is a root, so it becomes a named type. */
  isNamed: boolean;
  title?: string | undefined;
  /** A name that does not follow from where it stands. */
  givenName?: string;
  default?: Json | undefined;
  readOnly?: boolean;
  writeOnly?: boolean;
  nullable?: boolean;
  discriminator?: Discriminator | undefined;

  /** Empty for the schema `false`. */
  types?: readonly TestedKind[] | undefined;
  values?: readonly Json[] | undefined;
  format?: string | undefined;
  /** Bounds, patterns and the like. */
  limits: Constraint[];

  /** `allOf`, and the targets of references. */
  all: Schema[];
  choices: Choice[];
  not?: Schema | undefined;
  condition?:
    | { readonly if: Schema; readonly then: Schema | undefined; readonly else: Schema | undefined }
    | undefined;
  /** What must hold when a key is there. */
  dependents: (readonly [key: string, then: Schema | readonly string[]])[];

  properties: Map<string, Schema>;
  required: readonly string[];
  patterns: Map<string, Schema>;
  additional?: Schema | undefined;
  propertyNames?: Schema | undefined;
  unevaluatedProperties?: Schema | undefined;

  prefixItems: readonly Schema[];
  items?: Schema | undefined;
  contains?:
    | {
        readonly schema: Schema;
        readonly min: number;
        readonly max: number | undefined;
        readonly evaluates: boolean;
      }
    | undefined;
  unevaluatedItems?: Schema | undefined;
}

export function blankSchema(id: number, location: Location): Schema {
  return {
    id,
    location,
    isNamed: false,
    limits: [],
    all: [],
    choices: [],
    dependents: [],
    properties: new Map(),
    required: [],
    patterns: new Map(),
    prefixItems: [],
  };
}

export function dependentSchemas(schema: Schema): (readonly [string, Schema])[] {
  return schema.dependents.flatMap(([key, then]) => ("id" in then ? [[key, then] as const] : []));
}

/** The schemas that apply to the same value only under some condition. */
export function conditionalParts(schema: Schema): Schema[] {
  const { condition } = schema;
  const parts = [
    condition?.if,
    condition?.then,
    condition?.else,
    ...dependentSchemas(schema).map(([, then]) => then),
  ];
  return parts.filter((part) => part !== undefined);
}

/** Every schema that applies to the same value. */
export function inPlaceParts(schema: Schema): Schema[] {
  return [
    ...schema.all,
    ...schema.choices.flatMap((choice) => choice.branches),
    ...conditionalParts(schema),
    ...(schema.not ? [schema.not] : []),
  ];
}

export function describesObject(schema: Schema): boolean {
  return schema.properties.size + schema.patterns.size > 0 || schema.additional !== undefined;
}

export function describesArray(schema: Schema): boolean {
  return schema.prefixItems.length > 0 || schema.items !== undefined;
}

/** Whether it has keywords that shape a type, beside `type` itself and its parts. */
export function hasStructure(schema: Schema): boolean {
  const isOpenEnded = (rest: Schema | undefined): boolean => rest !== undefined && !isFalse(rest);
  return (
    describesObject(schema) ||
    describesArray(schema) ||
    schema.values !== undefined ||
    schema.format !== undefined ||
    isOpenEnded(schema.unevaluatedProperties) ||
    conditionalParts(schema).length > 0
  );
}

export const isFalse = (schema: Schema): boolean => schema.types?.length === 0;

/** Whether its own keywords, `all` and `choices` aside, say anything of a value. */
export function saysSomething(schema: Schema): boolean {
  const others = [
    schema.types,
    schema.not,
    schema.propertyNames,
    schema.contains,
    schema.unevaluatedItems,
    schema.unevaluatedProperties,
  ];
  return (
    hasStructure(schema) ||
    others.some(Boolean) ||
    schema.limits.length + schema.required.length + schema.dependents.length > 0
  );
}

/** The schema that one merely stands for, through references without other keywords. */
export function target(schema: Schema): Schema {
  const [only] = schema.all;
  const isAlias =
    only &&
    schema.all.length === 1 &&
    schema.choices.length === 0 &&
    !schema.nullable &&
    !saysSomething(schema);
  return isAlias && !schema.isNamed ? target(only) : schema;
}

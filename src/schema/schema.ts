import type { Json } from "../model/json.js";
import type { Constraint, TestedKind } from "../model/shape.js";
import type { Location } from "./location.js";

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
export interface Schema {
  readonly id: number;
  readonly location: Location;
  /** It is referred to, or is a root, so it becomes a named type. */
  isNamed: boolean;
  title?: string | undefined;
  doc?: string | undefined;
  deprecated?: boolean | string;
  /** A name that does not follow from where it stands. */
  givenName?: string;
  /** The OpenAPI component that is only a reference to it. */
  componentName?: string;
  /** A variant that needs a type for its own tag, even if it adds nothing to what it extends. */
  hasOwnType?: boolean;
  /** In the middle of a hierarchy, the variant that stands for the schema without its descendants. */
  ownVariant?: Schema;
  /** The schema whose own variant this is. */
  middle?: Schema;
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

  properties: ReadonlyMap<string, Schema>;
  required: readonly string[];
  patterns: ReadonlyMap<string, Schema>;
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

/** Most schemas have no properties or patterns, so they share this. */
const NO_SCHEMAS: ReadonlyMap<string, Schema> = new Map();

export function blankSchema(id: number, location: Location): Schema {
  return {
    id,
    location,
    isNamed: false,
    limits: [],
    all: [],
    choices: [],
    dependents: [],
    properties: NO_SCHEMAS,
    required: [],
    patterns: NO_SCHEMAS,
    prefixItems: [],
  };
}

export function dependentSchemas(schema: Schema): (readonly [string, Schema])[] {
  return schema.dependents.flatMap(([key, then]) => ("id" in then ? [[key, then] as const] : []));
}

/** The keys whose presence it asks for or depends on. */
export function mentionedKeys({ required, dependents }: Schema): string[] {
  return [
    ...required,
    ...dependents.flatMap(([key, then]) => ("id" in then ? key : [key, ...then])),
  ];
}

/** The schemas that apply to the same value only under some condition. */
export function conditionalParts(schema: Schema): Schema[] {
  const { condition } = schema;
  if (!condition && schema.dependents.length === 0) return [];
  const parts = [
    condition?.if,
    condition?.then,
    condition?.else,
    ...dependentSchemas(schema).map(([, then]) => then),
  ];
  return parts.filter((part) => part !== undefined);
}

/** Every schema that applies to the same value. */
export function inPlaceParts(schema: Schema): readonly Schema[] {
  const { all, choices, condition, dependents } = schema;
  if (!condition && !schema.not && choices.length + dependents.length === 0) return all;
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

/** What a schema refers to, if it has no other keywords. */
export function aliased(schema: Schema): Schema | undefined {
  const isAlias =
    schema.all.length === 1 &&
    schema.choices.length === 0 &&
    !schema.nullable &&
    !schema.hasOwnType &&
    !saysSomething(schema);
  return isAlias ? schema.all[0] : undefined;
}

/** The schema that one merely stands for, up to the first that has a name. */
export function target(schema: Schema): Schema {
  const next = schema.isNamed ? undefined : aliased(schema);
  return next ? target(next) : schema;
}

/** The same, past names too. There must be no cycles left. */
export function finalTarget(schema: Schema): Schema {
  const next = aliased(schema);
  return next ? finalTarget(next) : schema;
}

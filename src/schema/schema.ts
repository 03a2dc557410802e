import { concatMap } from "../model/collections.js";
import type { Json } from "../model/json.js";
import type { LimitName } from "../model/limits.js";
import type { Constraint, TestedKind } from "../model/shape.js";
import type { SchemaNode } from "./node.js";

export interface Choice {
  readonly id: number;
  readonly kind: "anyOf" | "oneOf";
  readonly branches: readonly Schema[];
}

export interface Discriminator {
  readonly key: string;
  readonly mapping: ReadonlyMap<string, Schema>;
  /** The `defaultMapping`: the variant for an absent tag, and for one that no other variant has. */
  readonly otherwise?: Schema | undefined;
}

/** The schemas that a discriminator names. */
export function mappedSchemas({ mapping, otherwise }: Discriminator): Schema[] {
  return [...mapping.values(), ...(otherwise ? [otherwise] : [])];
}

export function withVariants(
  { key, mapping, otherwise }: Discriminator,
  replace: (variant: Schema) => Schema,
): Discriminator {
  return {
    key,
    mapping: new Map([...mapping].map(([tag, variant]) => [tag, replace(variant)])),
    otherwise: otherwise && replace(otherwise),
  };
}

/** What is sent to an API has no `readOnly` fields, and what it sends no `writeOnly` ones. */
export type View = "request" | "reply";

/** A schema in one spelling for every dialect, with its references resolved. */
export interface Schema {
  readonly id: number;
  readonly node: SchemaNode;
  /** It is referred to, or is a root, so it becomes a named type. */
  isNamed: boolean;
  title?: string;
  doc?: string;
  deprecated?: boolean | string;
  /** A name for a schema that the reader made up, such as the base of a hierarchy. */
  givenName?: string;
  /** The OpenAPI component that is only a reference to it. */
  componentName?: string;
  /** In an API document, the name that its file or its key at the top of one gives it. */
  fileName?: string | undefined;
  /** What tells it from another schema of that name, where its file's name does not. */
  qualifier?: string | undefined;
  /** A variant that needs a type for its own tag, even if it adds nothing to what it extends. */
  hasOwnType?: boolean;
  /** On a parent that is also a child: the variant for the schema itself, without its descendants. */
  ownVariant?: Schema;
  /** The inverse of `ownVariant`. */
  ownVariantOf?: Schema;
  default?: Json;
  readOnly?: boolean;
  writeOnly?: boolean;
  /** On a copy for the body of an operation. */
  view?: View;
  /** What its view adds to its name. */
  suffix?: string | undefined;
  nullable?: boolean;
  discriminator?: Discriminator;

  /** Empty for the schema `false`. */
  types?: readonly TestedKind[];
  values?: readonly Json[];
  format?: string;
  /** Bounds, patterns and the like. */
  limits: Constraint[];

  /** `allOf`, and the targets of references. */
  all: Schema[];
  choices: Choice[];
  not?: Schema;
  condition?: { readonly if: Schema; readonly then?: Schema; readonly else?: Schema };
  /** What must hold when a key is there. */
  dependents: (readonly [key: string, then: Schema | readonly string[]])[];

  properties: ReadonlyMap<string, Schema>;
  required: readonly string[];
  patterns: ReadonlyMap<string, Schema>;
  additional?: Schema;
  propertyNames?: Schema;
  unevaluatedProperties?: Schema;

  prefixItems: readonly Schema[];
  items?: Schema;
  /** Since 2020-12, the elements that it matches count as evaluated. */
  contains?: Readonly<{ schema: Schema; min: number; max?: number; evaluates: boolean }>;
  unevaluatedItems?: Schema;
}

/** Most schemas have no properties or patterns, so they share this. */
const NO_SCHEMAS: ReadonlyMap<string, Schema> = new Map();

export function blankSchema(id: number, node: SchemaNode): Schema {
  return {
    id,
    node,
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

export function branchesOf({ choices }: Schema): Schema[] {
  return concatMap(choices, (choice) => choice.branches);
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
  const branches = [condition?.if, condition?.then, condition?.else];
  const dependents = dependentSchemas(schema).map(([, then]) => then);
  return [...branches.filter((part) => part !== undefined), ...dependents];
}

/** Every schema that applies to the same value. */
export function inPlaceParts(schema: Schema): readonly Schema[] {
  const { all, choices, condition, dependents } = schema;
  if (!condition && !schema.not && choices.length + dependents.length === 0) return all;
  const negated = schema.not ? [schema.not] : [];
  return [...all, ...branchesOf(schema), ...conditionalParts(schema), ...negated];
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

export const isFalse = (schema: Schema | undefined): boolean => schema?.types?.length === 0;

/** Whether its own keywords restrict a value. `all` and `choices` do not count. */
export function restrictsValue(schema: Schema): boolean {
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

/** Whether it is `{}` or `true`, annotations aside. */
export function isEmpty(schema: Schema): boolean {
  return !restrictsValue(schema) && schema.all.length + schema.choices.length === 0;
}

/** What a schema refers to, if it has no other keywords. */
export function aliased(schema: Schema): Schema | undefined {
  const isAlias =
    schema.all.length === 1 &&
    schema.choices.length === 0 &&
    !schema.nullable &&
    !schema.hasOwnType &&
    !restrictsValue(schema);
  return isAlias ? schema.all[0] : undefined;
}

/** Follows aliases, and stops at the first named schema. */
export function target(schema: Schema): Schema {
  const next = schema.isNamed ? undefined : aliased(schema);
  return next ? target(next) : schema;
}

/** Follows aliases to their end, named or not. Cycles must have been cut. */
export function finalTarget(schema: Schema): Schema {
  const next = aliased(schema);
  return next ? finalTarget(next) : schema;
}

/** A key for a list of schemas or choices. */
export const idsOf = (list: readonly { id: number }[]): string => list.map(({ id }) => id).join();

export function limitsNamed(checks: readonly Constraint[], name: LimitName): number[] {
  return concatMap(checks, (check) =>
    check.kind === "limit" && check.name === name ? [check.limit] : [],
  );
}

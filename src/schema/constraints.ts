import { cached, distinct } from "../model/collections.js";
import {
  allOf,
  ALWAYS,
  amongValues,
  anyOf,
  conditional,
  hasKey,
  isAlways,
  item,
  itemsFrom,
  kinds,
  not,
  oneOf,
  otherProperties,
  partsOf,
  property,
  required,
} from "../model/constraint.js";
import { withChecks, type NamedConstraint } from "../model/model.js";
import type { Constraint, Shape } from "../model/shape.js";
import { FORMATS } from "../sidecar/formats.js";
import { flattenAllOf, kindsOf } from "./conjunction.js";
import { unevaluatedItems, unevaluatedProperties } from "./evaluated.js";
import { fieldDeclarations, hasOverrides } from "./overrides.js";
import { inPlaceParts, isFalse, restrictsValue, type Choice, type Schema } from "./schema.js";
import { titleOf } from "./titles.js";

/** Recursive parts merge without end, so in a check they override each other only this far down. */
const MAX_OVERRIDE_DEPTH = 4;

/** Schemas as conditions on the wire value, for all that their types cannot say. */
export class Constraints {
  readonly open: boolean;
  /** Without `open`, for `not` and `if`, where a schema that accepts more would refuse more. */
  readonly exact: Constraints;
  private readonly pending = new Set<Schema>();
  private readonly known = new Map<Schema, Constraint>();
  private readonly assertFormats: boolean;

  constructor(assertFormats: boolean, open: boolean) {
    this.open = open;
    this.exact = open ? new Constraints(assertFormats, false) : this;
    this.assertFormats = assertFormats;
  }

  of(schema: Schema): Constraint {
    return cached(this.known, schema, () =>
      schema.isNamed && !isLeaf(schema) ? this.byName(schema) : this.whole(schema),
    );
  }

  /** Like `of`, for a schema that is tested more than once. A large one gets a function of its own. */
  shared(schema: Schema): Constraint {
    const constraint = this.of(schema);
    const isSmall = partsOf(constraint)
      .flatMap(partsOf)
      .every((part) => partsOf(part).length === 0);
    return isSmall ? constraint : this.byName(schema);
  }

  /** The named constraints that were referred to. */
  finish(): ReadonlyMap<string, NamedConstraint> {
    const named = new Map<string, NamedConstraint>();
    for (const schema of this.pending)
      named.set(this.idOf(schema), {
        title: titleOf(schema) ?? titleFromPath(schema),
        constraint: this.whole(schema),
      });
    return this.open ? new Map([...named, ...this.exact.finish()]) : named;
  }

  ofChoice({ kind, branches }: Choice): Constraint {
    const unite = kind === "oneOf" && !this.open ? oneOf : anyOf;
    return unite(branches.map((branch) => this.of(branch)));
  }

  /** For schemas that all apply to one value. */
  ofAll(schemas: readonly Schema[]): Constraint[] {
    return this.open && hasOverrides(schemas)
      ? [this.overridden(schemas, 0)]
      : schemas.map((schema) => this.shared(schema));
  }

  /** For `additionalProperties` and `unevaluatedProperties`. */
  ofOtherKeys(schema: Schema | undefined): Constraint {
    return !schema || (this.open && isFalse(schema)) ? ALWAYS : this.of(schema);
  }

  /** The keywords that are never part of a type. */
  checksOf(schema: Schema): Constraint[] {
    const { condition, contains, format, propertyNames } = schema;
    const orAlways = (part: Schema | undefined): Constraint => (part ? this.of(part) : ALWAYS);
    const checks: Constraint[] = [
      ...schema.limits,
      this.assertFormats && format !== undefined && Object.hasOwn(FORMATS, format)
        ? { kind: "format", format }
        : ALWAYS,
      schema.not ? not(this.exact.of(schema.not)) : ALWAYS,
      condition
        ? conditional(
            this.exact.of(condition.if),
            orAlways(condition.then),
            orAlways(condition.else),
          )
        : ALWAYS,
      ...schema.dependents.map(([key, then]) =>
        conditional(hasKey(key), "id" in then ? this.of(then) : allOf(then.map(required)), ALWAYS),
      ),
      propertyNames ? this.ofKeys(propertyNames) : ALWAYS,
      contains && (contains.min > 0 || contains.max !== undefined)
        ? {
            kind: "contains",
            of: (contains.max === undefined ? this : this.exact).of(contains.schema),
            min: contains.min,
            max: contains.max,
          }
        : ALWAYS,
    ];
    return withoutTrivial(checks);
  }

  /** What `patternProperties` and `additionalProperties` ask. */
  dynamicKeysOf(schema: Schema): Constraint[] {
    const byPattern = [...schema.patterns].map(([pattern, part]): Constraint =>
      isAlways(this.of(part))
        ? ALWAYS
        : { kind: "properties", pattern, except: [], then: this.of(part) },
    );
    if (!schema.additional) return byPattern;
    const [keys, patterns] = [[...schema.properties.keys()], [...schema.patterns.keys()]];
    return [...byPattern, otherProperties(keys, patterns, this.ofOtherKeys(schema.additional))];
  }

  unevaluatedOf(schema: Schema): Constraint[] {
    return [unevaluatedProperties(schema, this), unevaluatedItems(schema, this)];
  }

  private ofKeys(names: Schema): Constraint {
    const then = this.of(names);
    const isAnyText = then.kind === "kinds" && then.kinds.includes("string");
    return isAlways(then) || isAnyText ? ALWAYS : { kind: "keys", then };
  }

  private byName(schema: Schema): Constraint {
    this.pending.add(schema);
    return { kind: "named", id: this.idOf(schema) };
  }

  private idOf({ id }: Schema): string {
    return this.open ? `open ${id}` : String(id);
  }

  private whole(schema: Schema): Constraint {
    if (this.open && hasOverrides([schema])) return this.overridden([schema], 0);
    const own = this.keywordsOf(schema);
    return schema.nullable ? anyOf([kinds("null"), own]) : own;
  }

  /** Tests each property once, against what is left of its declarations in all parts. */
  private overridden(schemas: readonly Schema[], depth: number): Constraint {
    const parts = flattenAllOf(schemas);
    const ofKey = (key: string): Constraint => {
      const { schemas: left, addsNull } = fieldDeclarations(parts, key, true);
      const value =
        left.length > 1 && depth < MAX_OVERRIDE_DEPTH && hasOverrides(left)
          ? this.overridden(left, depth + 1)
          : allOf(left.map((each) => this.of(each)));
      return property(key, addsNull ? anyOf([kinds("null"), value]) : value);
    };
    const own = allOf([
      ...parts.map((part) => this.keywordsOf(part, [], [])),
      ...distinct(parts.flatMap((part) => [...part.properties.keys()])).map(ofKey),
    ]);
    const isNullable =
      parts.some((part) => part.nullable) && schemas.every((each) => kindsOf(each).has("null"));
    return isNullable ? anyOf([kinds("null"), own]) : own;
  }

  private keywordsOf(
    schema: Schema,
    properties = [...schema.properties],
    all = schema.all,
  ): Constraint {
    return allOf([
      schema.types ? kinds(...schema.types) : ALWAYS,
      schema.values ? amongValues(schema.values, this.open) : ALWAYS,
      ...schema.required.map(required),
      ...properties.map(([key, part]) => property(key, this.of(part))),
      ...this.dynamicKeysOf(schema),
      ...schema.prefixItems.map((part, index) => item(index, this.of(part))),
      schema.items ? itemsFrom(schema.prefixItems.length, this.of(schema.items)) : ALWAYS,
      ...this.checksOf(schema),
      ...all.map((part) => this.of(part)),
      ...schema.choices.map((choice) => this.ofChoice(choice)),
      ...this.unevaluatedOf(schema),
    ]);
  }
}

export function withoutTrivial(checks: readonly Constraint[]): Constraint[] {
  return checks.filter((check) => !isAlways(check));
}

/** Adds the checks that can fail to a shape. */
export function checked(shape: Shape, checks: readonly Constraint[]): Shape {
  return withChecks(shape, withoutTrivial(checks));
}

/** A schema of no more than a type and some limits reads best where it is used. */
function isLeaf(schema: Schema): boolean {
  const rest = { ...schema, types: undefined, limits: [], format: undefined, values: undefined };
  return inPlaceParts(schema).length === 0 && !restrictsValue(rest);
}

function titleFromPath({ node }: Schema): string {
  return node.path
    .filter((step) => !["properties", "$defs", "definitions"].includes(String(step)))
    .slice(-3)
    .join(" ");
}

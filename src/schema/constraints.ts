import { cached } from "../model/collections.js";
import {
  allOf,
  ALWAYS,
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
import { unevaluatedItems, unevaluatedProperties } from "./evaluated.js";
import { inPlaceParts, restrictsValue, type Choice, type Schema } from "./schema.js";
import { titleOf } from "./titles.js";

/** Schemas as conditions on the wire value, for all that their types cannot say. */
export class Constraints {
  private readonly named = new Map<string, NamedConstraint>();
  private readonly pending = new Set<Schema>();
  private readonly known = new Map<Schema, Constraint>();
  private readonly assertFormats: boolean;

  constructor(assertFormats: boolean) {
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
    for (const schema of this.pending)
      this.named.set(String(schema.id), {
        title: titleOf(schema) ?? titleFromPath(schema),
        constraint: this.whole(schema),
      });
    return this.named;
  }

  ofChoice({ kind, branches }: Choice): Constraint {
    return (kind === "oneOf" ? oneOf : anyOf)(branches.map((branch) => this.of(branch)));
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
      schema.not ? not(this.of(schema.not)) : ALWAYS,
      condition
        ? conditional(this.of(condition.if), orAlways(condition.then), orAlways(condition.else))
        : ALWAYS,
      ...schema.dependents.map(([key, then]) =>
        conditional(hasKey(key), "id" in then ? this.of(then) : allOf(then.map(required)), ALWAYS),
      ),
      propertyNames ? this.ofKeys(propertyNames) : ALWAYS,
      contains && (contains.min > 0 || contains.max !== undefined)
        ? { kind: "contains", of: this.of(contains.schema), min: contains.min, max: contains.max }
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
    return [...byPattern, otherProperties(keys, patterns, this.of(schema.additional))];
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
    return { kind: "named", id: String(schema.id) };
  }

  private whole(schema: Schema): Constraint {
    const own = allOf([
      schema.types ? kinds(...schema.types) : ALWAYS,
      schema.values ? { kind: "values", values: schema.values } : ALWAYS,
      ...schema.required.map(required),
      ...[...schema.properties].map(([key, part]) => property(key, this.of(part))),
      ...this.dynamicKeysOf(schema),
      ...schema.prefixItems.map((part, index) => item(index, this.of(part))),
      schema.items ? itemsFrom(schema.prefixItems.length, this.of(schema.items)) : ALWAYS,
      ...this.checksOf(schema),
      ...schema.all.map((part) => this.of(part)),
      ...schema.choices.map((choice) => this.ofChoice(choice)),
      ...this.unevaluatedOf(schema),
    ]);
    return schema.nullable ? anyOf([kinds("null"), own]) : own;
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

import { cached, distinct, sole } from "../model/collections.js";
import {
  definitionOf,
  NULL,
  ref,
  unionOf,
  UNKNOWN,
  withChecks,
  type Definition,
} from "../model/model.js";
import type { Shape, Variant } from "../model/shape.js";
import { addsFields } from "./added-fields.js";
import type { Builder, BuilderOptions } from "./builder.js";
import { choiceShape } from "./choices.js";
import {
  conjunctionOf,
  EVERY_KIND,
  kindsOf,
  ownKinds,
  statesNull,
  type Conjunction,
} from "./conjunction.js";
import { checked, type Constraints } from "./constraints.js";
import { kindShapes } from "./kinds.js";
import { memberNamesOf } from "./member-names.js";
import type { Declarations } from "./overrides.js";
import { hasStructure, idsOf, isEmpty, target, type Schema } from "./schema.js";
import { componentNameOf, fileStemOf, titleOf } from "./titles.js";

/** Merged schemas may outnumber the written ones this many times before types give way to checks. */
const MAX_MERGES_PER_SCHEMA = 4;
const MERGES_ALWAYS_ALLOWED = 2000;

/** Turns schemas into shapes. What a shape cannot say goes with it as checks. */
export class ShapeBuilder implements Builder {
  readonly definitions = new Map<string, Definition>();
  readonly constraints: Constraints;
  readonly options: BuilderOptions;
  readonly impliedTypes: boolean;
  readonly open: boolean;
  /** The first schema that got a simpler type because it has too many combinations. */
  simplified: Schema | undefined;
  readonly discriminated: (Variant & { key: string })[] = [];
  readonly undiscriminated = new Set<Schema>();
  /** The definitions of the named schemas that were asked for. */
  readonly ids = new Map<Schema, string>();
  private readonly shapes = new Map<string, Shape | { openId: string; isReferred: boolean }>();
  private readonly pending: (() => void)[] = [];
  private mergesLeft: number;

  constructor(constraints: Constraints, options: BuilderOptions, schemaCount: number) {
    this.constraints = constraints;
    this.open = constraints.open;
    this.options = options;
    this.impliedTypes = options.impliedTypes;
    this.mergesLeft = MERGES_ALWAYS_ALLOWED + MAX_MERGES_PER_SCHEMA * schemaCount;
  }

  /** A named schema is defined later, so that a long chain of references needs no deep stack. */
  named(schema: Schema): string {
    return cached(this.ids, schema, () => {
      const id = `schema ${schema.id}`;
      this.pending.push(() => {
        const reused = this.reuse(schema, []);
        const shape =
          (schema.hasOwnType ? undefined : reused) ?? this.build(conjunctionOf([schema]), id);
        this.define(id, shape, schema);
        if (reused && schema.hasOwnType)
          this.definitions.set(id, { ...definitionOf(this, id), addsOnlyTag: true });
      });
      return id;
    });
  }

  finish(): void {
    for (const define of this.pending) define();
  }

  define(id: string, shape: Shape, source: Schema | undefined): Shape {
    const about = source && {
      isComponent: componentNameOf(source) !== undefined,
      title: titleOf(source),
      qualifier: source.isNamed ? (source.qualifier ?? fileStemOf(source)) : undefined,
    };
    this.definitions.set(id, {
      id,
      shape,
      ...about,
      ...(source?.isNamed && { doc: source.doc, deprecated: source.deprecated }),
      ...(source && shape.kind !== "object" && { memberNames: memberNamesOf(source) }),
      ...(source?.ownVariant && { ownVariant: this.named(source.ownVariant) }),
    });
    return ref(id);
  }

  shapeOf(schemas: readonly Schema[], possible: readonly Schema[] = []): Shape {
    const given = distinct(schemas.map(target)).filter(
      (schema) => schema.isNamed || !isEmpty(schema),
    );
    const maybe = addsFields(given, possible) ? possible : [];
    const only = sole(given);
    if (only?.isNamed && maybe.length === 0) return ref(this.named(only));
    return (
      (only ? this.reuse(only, maybe) : this.narrowedTo(given, maybe)) ??
      this.merged(conjunctionOf(given, maybe))
    );
  }

  declaredShape({ schemas, addsNull }: Declarations, possible: readonly Schema[]): Shape {
    const shape = this.shapeOf(schemas, possible);
    return addsNull ? unionOf([shape, NULL]) : shape;
  }

  merged(conjunction: Conjunction): Shape {
    const { given, parts, maybe, made } = conjunction;
    const key = `${idsOf(parts)}|${idsOf(maybe)}|${idsOf(made)}`;
    const known = this.shapes.get(key);
    if (known && "openId" in known) known.isReferred = true;
    if (known) return "openId" in known ? ref(known.openId) : known;

    const entry = { openId: `merged ${this.shapes.size}`, isReferred: false };
    this.shapes.set(key, entry);
    const isMerge = given.length > 1 || maybe.length > 0;
    const built =
      isMerge && --this.mergesLeft < 0
        ? this.checksAlone(given)
        : this.build(conjunction, entry.openId);
    const needsName = built.kind === "object" || entry.isReferred;
    const shape = needsName ? this.define(entry.openId, built, titleSourceOf(conjunction)) : built;
    const suffix = needsName && parts.findLast((part) => part.view)?.suffix;
    if (suffix) this.definitions.set(entry.openId, { ...definitionOf(this, entry.openId), suffix });
    this.shapes.set(key, shape);
    return shape;
  }

  private checksAlone(given: readonly Schema[]): Shape {
    this.simplified ??= given[0];
    return checked(UNKNOWN, this.constraints.ofAll(given));
  }

  /** A reference that only adds limits or `null` to its target stays a reference. */
  private reuse(schema: Schema, maybe: readonly Schema[]): Shape | undefined {
    if (schema.all.length === 0 || maybe.length > 0) return undefined;
    const parts = schema.all.map(target);
    const base = sole(parts.filter((part) => part.isNamed));
    const beside = parts.filter((part) => part !== base);
    if (!base || beside.some((part) => part.all.length > 0)) return undefined;
    const others = [schema, ...beside];
    const shape = this.checkedRef(base, others);
    const addsNull = others.some((part) => part.nullable) && !statesNull(base);
    return shape && addsNull ? unionOf([shape, NULL]) : shape;
  }

  /** A reference for a loose declaration that `allOf` narrows, such as an envelope's `data`. */
  private narrowedTo(given: readonly Schema[], maybe: readonly Schema[]): Shape | undefined {
    const base = sole(given.filter((schema) => schema.isNamed));
    const others = given.filter((schema) => schema !== base);
    if (!base || maybe.length > 0 || kindsOf(base) === EVERY_KIND) return undefined;
    return others.some((other) => other.all.length > 0) ? undefined : this.checkedRef(base, others);
  }

  private checkedRef(base: Schema, others: readonly Schema[]): Shape | undefined {
    if (!others.every((other) => addsOnlyChecks(other, base))) return undefined;
    const reference = ref(this.named(base));
    return withChecks(
      reference,
      others.flatMap((other) => this.constraints.checksOf(other)),
    );
  }

  /** `id` is what the result will be defined as, if it is an object or refers to itself. */
  private build(conjunction: Conjunction, id: string): Shape {
    const { given, parts, made } = conjunction;
    const addsNull =
      made.length === 0 &&
      parts.some((part) => part.nullable) &&
      given.every((schema) => kindsOf(schema).has("null"));
    const built = choiceShape(this, conjunction) ?? kindShapes(this, conjunction, id);
    if (!addsNull || (built.kind === "unknown" && !built.checks)) return built;
    return unionOf([
      built.kind === "object" ? this.define(`${id} object`, built, undefined) : built,
      NULL,
    ]);
  }
}

/** The schema whose title a merge takes. A variant does not take that of its union. */
function titleSourceOf({ given, made }: Conjunction): Schema | undefined {
  const titled = given.findLast((schema) => !schema.isNamed && schema.title !== undefined);
  return made.length === 0 || titled === given.at(-1) ? titled : undefined;
}

function addsOnlyChecks(part: Schema, base: Schema): boolean {
  const own = ownKinds(part);
  const keepsKinds = own === EVERY_KIND || [...kindsOf(base)].every((kind) => own.has(kind));
  const asksOfKeys = part.required.length > 0 || part.unevaluatedProperties !== undefined;
  const shapesType = hasStructure(part) || part.choices.length > 0 || !!part.unevaluatedItems;
  return keepsKinds && !asksOfKeys && !shapesType;
}

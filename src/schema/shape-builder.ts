import { cached, distinct, sole } from "../model/collections.js";
import { isAlways } from "../model/constraint.js";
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
import type { Builder, BuildOptions } from "./builder.js";
import { choiceShape } from "./choices.js";
import {
  EVERY_KIND,
  kindsOf,
  ownKinds,
  spread,
  statesNull,
  type Conjunction,
} from "./conjunction.js";
import type { Constraints } from "./constraints.js";
import { kindShapes } from "./kinds.js";
import { hasStructure, saysSomething, target, type Schema } from "./schema.js";
import { fileStemOf, titleOf } from "./titles.js";

/** Merged schemas may outnumber the written ones this many times before types give way to checks. */
const MAX_MERGES_PER_SCHEMA = 4;
const MERGES_ALWAYS_ALLOWED = 2000;

/** Turns schemas into shapes. What a shape cannot say goes with it as checks. */
export class ShapeBuilder implements Builder {
  readonly definitions = new Map<string, Definition>();
  readonly constraints: Constraints;
  readonly options: BuildOptions;
  /** The schemas that were given a simpler type because their combinations would explode. */
  readonly simplified = new Set<Schema>();
  readonly discriminated: (Variant & { key: string })[] = [];
  readonly undiscriminated = new Set<Schema>();
  /** The definitions of the named schemas that were asked for. */
  readonly ids = new Map<Schema, string>();
  private readonly shapes = new Map<string, Shape | { openId: string; isReferred: boolean }>();
  private readonly pending: (() => void)[] = [];
  private merges = 0;

  constructor(constraints: Constraints, options: BuildOptions) {
    this.constraints = constraints;
    this.options = options;
  }

  /** A named schema is defined later, so that a long chain of references needs no deep stack. */
  named(schema: Schema): string {
    return cached(this.ids, schema, () => {
      const id = `schema ${schema.id}`;
      this.pending.push(() => {
        const reused = this.reuse(schema, []);
        const shape =
          (schema.hasOwnType ? undefined : reused) ??
          this.build({ parts: spread([schema]), maybe: [], made: [], fanOut: 1 }, [schema], id);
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
      title: titleOf(source),
      qualifier: source.isNamed ? fileStemOf(source) : undefined,
    };
    this.definitions.set(id, {
      id,
      shape,
      ...about,
      ...(source?.isNamed && { doc: source.doc, deprecated: source.deprecated }),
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
      this.merged({ parts: spread(given), maybe, made: [], fanOut: 1 }, given)
    );
  }

  merged(conjunction: Conjunction, given: readonly Schema[]): Shape {
    const ids = (list: readonly { id: number }[]): string => list.map((each) => each.id).join();
    const key = [conjunction.parts, conjunction.maybe, conjunction.made].map(ids).join("|");
    const known = this.shapes.get(key);
    if (known && "openId" in known) known.isReferred = true;
    if (known) return "openId" in known ? ref(known.openId) : known;

    const entry = { openId: `merged ${this.shapes.size}`, isReferred: false };
    this.shapes.set(key, entry);
    const built = this.isOverBudget(conjunction, given)
      ? this.checksAlone(given)
      : this.build(conjunction, given, entry.openId);
    const needsName = built.kind === "object" || entry.isReferred;
    const shape = needsName
      ? this.define(entry.openId, built, namesakeOf(conjunction, given))
      : built;
    this.shapes.set(key, shape);
    return shape;
  }

  private isOverBudget({ maybe }: Conjunction, given: readonly Schema[]): boolean {
    const isMerge = given.length > 1 || maybe.length > 0;
    const isOver =
      isMerge &&
      ++this.merges > MERGES_ALWAYS_ALLOWED + MAX_MERGES_PER_SCHEMA * this.options.schemaCount;
    if (isOver && given[0]) this.simplified.add(given[0]);
    return isOver;
  }

  private checksAlone(given: readonly Schema[]): Shape {
    return withChecks(
      UNKNOWN,
      given.map((schema) => this.constraints.shared(schema)).filter((check) => !isAlways(check)),
    );
  }

  /** A reference that only adds limits or `null` to its target stays a reference. */
  private reuse(schema: Schema, maybe: readonly Schema[]): Shape | undefined {
    if (schema.all.length === 0 || maybe.length > 0) return undefined;
    const parts = schema.all.map(target);
    const base = sole(parts.filter((part) => part.isNamed));
    const beside = parts.filter((part) => part !== base);
    if (!base || beside.some((part) => part.all.length > 0)) return undefined;
    const others = [schema, ...beside];
    if (!others.every((part) => addsOnlyChecks(part, base))) return undefined;
    const shape = withChecks(
      ref(this.named(base)),
      others.flatMap((part) => this.constraints.checksOf(part)),
    );
    const addsNull = others.some((part) => part.nullable) && !statesNull(base);
    return addsNull ? unionOf([shape, NULL]) : shape;
  }

  /** The same where `allOf` narrows a loose declaration, such as an envelope's `data`, to a reference. */
  private narrowedTo(given: readonly Schema[], maybe: readonly Schema[]): Shape | undefined {
    const base = sole(given.filter((schema) => schema.isNamed));
    const others = given.filter((schema) => schema !== base);
    if (!base || maybe.length > 0 || kindsOf(base) === EVERY_KIND) return undefined;
    if (!others.every((other) => other.all.length === 0 && addsOnlyChecks(other, base)))
      return undefined;
    return withChecks(
      ref(this.named(base)),
      others.flatMap((other) => this.constraints.checksOf(other)),
    );
  }

  /** `id` is what the result will be defined as, if it is an object or refers to itself. */
  private build(conjunction: Conjunction, given: readonly Schema[], id: string): Shape {
    const addsNull =
      conjunction.made.length === 0 &&
      conjunction.parts.some((part) => part.nullable) &&
      given.every((schema) => kindsOf(schema).has("null"));
    const built = choiceShape(this, conjunction, given) ?? kindShapes(this, conjunction, given, id);
    if (!addsNull || (built.kind === "unknown" && !built.checks)) return built;
    return unionOf([
      built.kind === "object" ? this.define(`${id} object`, built, undefined) : built,
      NULL,
    ]);
  }
}

/** The schema whose title a merge takes. A variant does not take that of its union. */
function namesakeOf({ made }: Conjunction, given: readonly Schema[]): Schema | undefined {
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

function isEmpty(schema: Schema): boolean {
  return !saysSomething(schema) && schema.all.length + schema.choices.length === 0;
}

import { sole } from "../../model/collections.js";
import type { UserExport } from "../../model/converter.js";
import type { Diagnostic } from "../../model/diagnostic.js";
import { expectedKinds } from "../../model/expectation.js";
import type { JsonKind } from "../../model/json.js";
import { alternativesOf, wireKinds } from "../../model/kinds.js";
import { derivedId, ref, type Definition, type Model } from "../../model/model.js";
import type { RefShape, Shape } from "../../model/shape.js";
import { usersOf } from "../../model/traverse.js";
import type { Settings } from "../../sidecar/sidecar-spec.js";

/** A setting cannot be applied at this site. */
export class RuleError extends Error {
  /** The setting does not suit this kind of value. A `**` rule may skip such a site. */
  readonly isWrongKind: boolean;

  constructor(message: string, isWrongKind = false) {
    super(message);
    this.isWrongKind = isWrongKind;
  }
}

type Source = Pick<Model, "definitions" | "roots">;

/** What a transform may read and add while rules are applied. */
export class TransformContext {
  /**
   * Includes the results so far. In a cycle of types, some have not had their rules applied yet.
   */
  readonly definitions: Map<string, Definition>;
  readonly settings: Settings;
  readonly userExports: ReadonlyMap<string, UserExport>;
  readonly diagnostics: Diagnostic[] = [];
  private readonly source: Source;
  private users?: Map<string, string[]>;
  /** The id of the definition that rules are being applied to. */
  current = "";
  /** The diagnostic for each requirement, or `undefined` once some site has met it. */
  private readonly demands = new Map<string, Diagnostic | undefined>();

  constructor(source: Source, settings: Settings, userExports: ReadonlyMap<string, UserExport>) {
    this.source = source;
    this.definitions = new Map(source.definitions);
    this.settings = settings;
    this.userExports = userExports;
  }

  /** Whether just one site referred to a definition before the rules were applied. A root counts as one. */
  isUsedOnce(id: string): boolean {
    this.users ??= usersOf(this.source);
    return this.users.get(id)?.length === 1 && !this.source.roots.includes(id);
  }

  define(definition: Definition): RefShape {
    this.definitions.set(definition.id, definition);
    return ref(definition.id);
  }

  /** Moves an object into its own definition, as it must be before another shape can wrap it. */
  wrappable(shape: Shape): Shape {
    if (shape.kind !== "object") return shape;
    const { current } = this;
    return this.define({ id: derivedId(current, "content"), standsFor: [current], shape });
  }

  /** Records a requirement that any one of a rule's sites may meet, such as one variant. */
  demand(subject: string, isMet: boolean, otherwise: Diagnostic): void {
    if (isMet) this.demands.set(subject, undefined);
    else if (!this.demands.has(subject)) this.demands.set(subject, otherwise);
  }

  unmetDemands(): Diagnostic[] {
    return [...this.demands.values()].filter((each) => each !== undefined);
  }

  wrongKind(
    what: string,
    needs: string,
    shape: Shape,
    remedy = "Remove it, or select another place.",
  ): never {
    const kinds = wireKinds(this, shape).filter((kind) => kind !== "null");
    const found = this.describe(shape, kinds);
    const meantElements = kinds.includes("array") && !needs.includes("array");
    const advice = meantElements ? "For each element, add [*] to the selector." : remedy;
    throw new RuleError(`${what} is for ${needs}, but this is ${found}. ${advice}`, true);
  }

  private describe(shape: Shape, kinds: readonly JsonKind[]): string {
    if (kinds.length > 4) return "of unknown type";
    if (sole(kinds) !== "object") return expectedKinds(kinds);
    const [first, second] = alternativesOf(this, shape).filter((each) => each.kind !== "null");
    if (second) return "a union of objects";
    return first?.kind === "map" ? "a map" : "an object";
  }
}

import type { UserExport } from "../../model/converter.js";
import type { Diagnostic } from "../../model/diagnostic.js";
import { expectedKinds } from "../../model/expectation.js";
import { alternativesOf, wireKinds } from "../../model/kinds.js";
import { derivedId, ref, type Definition } from "../../model/model.js";
import type { RefShape, Shape } from "../../model/shape.js";
import type { Settings } from "../../sidecar/sidecar-spec.js";

/** A setting cannot be honoured here. */
export class RuleError extends Error {
  /** The value is of a kind that the setting is not for, which `**` may pass over. */
  readonly isWrongKind: boolean;

  constructor(message: string, isWrongKind = false) {
    super(message);
    this.isWrongKind = isWrongKind;
  }
}

/** What a transformation may see and add while rules act. */
export class Scene {
  /** Those that rules have acted on are final; in a cycle, some are still the draft's. */
  readonly definitions: Map<string, Definition>;
  readonly settings: Settings;
  readonly userExports: ReadonlyMap<string, UserExport>;
  readonly diagnostics: Diagnostic[] = [];
  /** How often each definition is referred to, a root counting once more. */
  readonly useCounts: ReadonlyMap<string, number>;
  /** The definition that rules are acting on. */
  current = "";
  /** What each demand would report, or `undefined` once some place has met it. */
  private readonly demands = new Map<string, Diagnostic | undefined>();

  constructor(
    definitions: ReadonlyMap<string, Definition>,
    useCounts: ReadonlyMap<string, number>,
    settings: Settings,
    userExports: ReadonlyMap<string, UserExport>,
  ) {
    this.definitions = new Map(definitions);
    this.useCounts = useCounts;
    this.settings = settings;
    this.userExports = userExports;
  }

  define(definition: Definition): RefShape {
    this.definitions.set(definition.id, definition);
    return ref(definition.id);
  }

  /** An object can only be the whole shape of a definition, so it needs its own to go inside another shape. */
  wrappable(shape: Shape): Shape {
    if (shape.kind !== "object") return shape;
    return this.define({
      id: derivedId(this.current, "content"),
      standsFor: [this.current],
      shape,
    });
  }

  /** For what must hold at one of the places that a rule reaches, such as one variant of a union. */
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
    const found =
      kinds.length > 4
        ? "of unknown type"
        : kinds.join() === "object"
          ? this.describeObjects(shape)
          : expectedKinds(kinds);
    const meantElements = kinds.includes("array") && !needs.includes("array");
    const advice = meantElements ? "For each element, add [*] to the selector." : remedy;
    throw new RuleError(`${what} is for ${needs}, but this is ${found}. ${advice}`, true);
  }

  private describeObjects(shape: Shape): string {
    const [first, second] = alternativesOf(this, shape).filter((each) => each.kind !== "null");
    if (second) return "a union of objects";
    return first?.kind === "map" ? "a map" : "an object";
  }
}

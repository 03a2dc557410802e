import type { UserExport } from "../model/converter.js";
import { notice, problem, type Diagnostic } from "../model/diagnostic.js";
import { expectedKinds } from "../model/expectation.js";
import { wireKinds } from "../model/kinds.js";
import { ref, type Definition } from "../model/model.js";
import type { RefShape, Shape } from "../model/shape.js";
import type { Sidecar } from "../sidecar/sidecar-spec.js";
import type { Merged } from "./attached.js";
import { isAnywhere, type PlacedRule, type Setting } from "./placed.js";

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
  readonly settings: Sidecar;
  readonly userExports: ReadonlyMap<string, UserExport>;
  readonly diagnostics: Diagnostic[] = [];
  /** How often each definition is referred to, a root counting once more. */
  readonly useCounts: ReadonlyMap<string, number>;
  /** The definition that rules are acting on. */
  current = "";
  private readonly honoured = new Map<PlacedRule, Set<Setting>>();
  private readonly passedOver: { source: PlacedRule; setting: Setting; message: string }[] = [];
  /** What each demand would report, or `undefined` once some place has met it. */
  private readonly demands = new Map<string, Diagnostic | undefined>();

  constructor(
    definitions: ReadonlyMap<string, Definition>,
    useCounts: ReadonlyMap<string, number>,
    settings: Sidecar,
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

  /** Lets one setting act, if it is set. Where it cannot, the subject stays as it is. */
  act<T>(merged: Merged, setting: Setting, subject: T, transform: () => T): T {
    const source = merged.sources.get(setting);
    if (!source) return subject;
    try {
      const result = transform();
      this.honoured.set(source, (this.honoured.get(source) ?? new Set<Setting>()).add(setting));
      return result;
    } catch (error) {
      if (!(error instanceof RuleError)) throw error;
      if (error.isWrongKind && isAnywhere(source))
        this.passedOver.push({ source, setting, message: error.message });
      else
        this.diagnostics.push(
          problem(`${source.origin().selector}: ${error.message}`, source.origin(setting).place),
        );
      return subject;
    }
  }

  /** For what must hold at one of the places that a rule reaches, such as one variant of a union. */
  demand(subject: string, isMet: boolean, otherwise: Diagnostic): void {
    if (isMet) this.demands.set(subject, undefined);
    else if (!this.demands.has(subject)) this.demands.set(subject, otherwise);
  }

  /** A `**` rule may pass over some places, but not over all of them. */
  finish(): Diagnostic[] {
    const skipped = this.passedOver.map(({ source, setting, message }) => {
      const { selector, place } = source.origin(setting);
      return this.honoured.get(source)?.has(setting)
        ? notice(`${selector} is passed over at one place: ${message}`, place)
        : problem(`${selector}: ${message}`, place);
    });
    const unmet = [...this.demands.values()].filter((each) => each !== undefined);
    return [...this.diagnostics, ...skipped, ...unmet];
  }

  wrongKind(
    what: string,
    needs: string,
    shape: Shape,
    remedy = "Remove it, or select another place.",
  ): never {
    const kinds = wireKinds(this, shape).filter((kind) => kind !== "null");
    const found = kinds.length > 4 ? "of unknown type" : expectedKinds(kinds);
    const meantElements = kinds.includes("array") && !needs.includes("array");
    const advice = meantElements ? "For each element, add [*] to the selector." : remedy;
    throw new RuleError(`${what} is for ${needs}, but this is ${found}. ${advice}`, true);
  }
}

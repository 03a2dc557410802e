import { groupBy, sole } from "../model/collections.js";
import type { Definition, Model } from "../model/model.js";
import { asIdentifier, candidateName, LAST_RESORT } from "./candidates.js";
import { exportedFunctions, type ExportOptions } from "./exports.js";
import { isReserved } from "./reserved.js";
import type { Usage, Use } from "./uses.js";
import { tagWord, type Surroundings } from "./wishes.js";

interface Applicant {
  readonly definition: Definition;
  readonly stem: string;
}

/** Hands out the names of types, each once, together with those of a root's functions. */
export class Register implements Surroundings {
  readonly model: Model;
  readonly names = new Map<string, string>();
  private readonly uses: Usage["uses"];
  private readonly options: ExportOptions;
  private readonly roots: ReadonlySet<string>;
  private readonly stems = new Map<string, string>();
  private readonly types = new Set<string>();
  private readonly functions = new Set<string>();

  constructor(model: Model, uses: Usage["uses"], options: ExportOptions) {
    this.model = model;
    this.uses = uses;
    this.options = options;
    this.roots = new Set(model.roots);
  }

  nameOf(id: string): string {
    return this.names.get(id) ?? "Value";
  }

  stemOf(id: string): string {
    return this.stems.get(id) ?? "";
  }

  usesOf(id: string): readonly Use[] {
    return this.uses.get(id) ?? [];
  }

  /** Names definitions of one rank. Those that want the same name all go on to a longer one. */
  settle(definitions: readonly Definition[], wish: (definition: Definition) => string): void {
    let waiting = definitions.map((definition) => ({
      definition,
      stem: asIdentifier(wish(definition)),
    }));
    for (let round = 0; waiting.length > 0; round++) {
      const offers = groupBy(waiting, ({ definition, stem }) =>
        this.usable(candidateName(definition, stem, round, this)),
      );
      waiting = [...offers].flatMap(([name, rivals]) => {
        const first = round < LAST_RESORT ? sole(rivals) : rivals[0];
        return first && this.grant(first, name) ? rivals.slice(1) : rivals;
      });
    }
  }

  private usable(name: string): string {
    return isReserved(name) || this.functions.has(name) ? `${name}Type` : name;
  }

  /** False if the name, or that of one of its functions, is taken. */
  private grant({ definition, stem }: Applicant, name: string): boolean {
    const { id } = definition;
    const functions = this.roots.has(id) ? exportedFunctions(name, this.options) : [];
    if ([name, ...functions].some((each) => this.types.has(each) || this.functions.has(each)))
      return false;
    this.names.set(id, name);
    this.types.add(name);
    for (const each of functions) this.functions.add(each);
    // What lies inside a variant is named after its tag alone.
    const role =
      (definition.title ?? definition.name) === undefined ? this.usesOf(id)[0]?.role : undefined;
    this.stems.set(id, (role?.kind === "variant" && tagWord(role)) || stem);
    return true;
  }
}

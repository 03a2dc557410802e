import { distinct, distinctBy, groupBy, sole } from "../model/collections.js";
import { definitionOf, type Definition, type Model, type TypeNames } from "../model/model.js";
import { compareText } from "../model/text.js";
import { pascal, singular } from "../model/words.js";
import { exportedFunctions, type ExportOptions } from "./exports.js";
import type { NamingContext } from "./preferred-names.js";
import { isReserved } from "./reserved.js";
import type { NamingScheme } from "./schemes.js";
import { findUses, type TypeUse, type Usage } from "./uses.js";

/**
 * Names every definition: from the sidecar, else from a schema's title, else from where it is used,
 * nearest to a root first. Types that compete for a name get their parent's as a prefix.
 */
export function nameTypes(
  model: Model,
  options: ExportOptions,
  scheme: NamingScheme,
  settled: TypeNames,
): NamingContext & { readonly names: TypeNames } {
  const { uses, levels } = findUses(model, scheme.prefersInnerKeys);
  const registry = new NameRegistry(model, uses, options, scheme);
  const unnamed = (ids: readonly string[]): Definition[] =>
    ids.filter((id) => !registry.names.has(id)).map((id) => definitionOf(model, id));
  const titleOf = ({ title = "" }: Definition): string => scheme.titleName(title);

  for (const definition of unnamed(levels.flat())) {
    const { name } = definition;
    if (name !== undefined) registry.assign([definition], () => name);
  }
  registry.settle(unnamed(levels.flat()), settled);
  const titled = unnamed(levels.flat()).filter((each) => titleOf(each) !== "");
  for (const rank of scheme.rankTitled(titled, registry))
    registry.assign(
      distinctBy(rank, titleOf).filter((each) => registry.mayTake(titleOf(each))),
      titleOf,
    );
  const stillCompetes = ({ id, name, title, copyOf }: Definition): boolean =>
    scheme.keepsRivalNames &&
    name !== undefined &&
    !model.roots.includes(id) &&
    (title ?? copyOf) === undefined;
  for (const level of levels) {
    const waiting = level
      .map((id) => definitionOf(model, id))
      .filter((each) => !registry.names.has(each.id) || stillCompetes(each));
    registry.assign(waiting, (definition) => {
      const preferred = titleOf(definition) || scheme.preferredName(definition, registry);
      const { copyOf, suffix = "" } = definition;
      const ending = copyOf === undefined ? suffix : registry.stemOf(copyOf);
      return preferred.includes(ending) ? preferred : preferred + ending;
    });
  }
  return registry;
}

/** Assigns unique type names, and reserves the names of each root's functions. */
class NameRegistry implements NamingContext {
  readonly model: Model;
  readonly names = new Map<string, string>();
  private readonly uses: Usage["uses"];
  private readonly options: ExportOptions;
  private readonly scheme: NamingScheme;
  private readonly roots: ReadonlySet<string>;
  private readonly stems = new Map<string, string>();
  private readonly types = new Set<string>();
  private readonly functions = new Set<string>();

  constructor(model: Model, uses: Usage["uses"], options: ExportOptions, scheme: NamingScheme) {
    this.model = model;
    this.uses = uses;
    this.options = options;
    this.scheme = scheme;
    this.roots = new Set(model.roots);
  }

  nameOf(id: string): string {
    return this.names.get(id) ?? "Value";
  }

  stemOf(id: string): string {
    return this.stems.get(id) ?? "";
  }

  usesOf(id: string): readonly TypeUse[] {
    return this.uses.get(id) ?? [];
  }

  /** Gives definitions the names that they have in a larger model, and keeps its other names free. */
  settle(definitions: readonly Definition[], settled: TypeNames): void {
    for (const definition of definitions) {
      const name = settled.get(definition.id);
      if (name !== undefined) this.claim(definition, name, name);
    }
    for (const name of settled.values()) this.types.add(name);
  }

  /** False for a name that a schema of higher rank has. Its rival is then named with its site's types. */
  mayTake(name: string): boolean {
    return !this.scheme.keepsRivalNames || !this.types.has(name);
  }

  /** Names definitions of equal priority. If several prefer one name, all try a longer one. */
  assign(definitions: readonly Definition[], preferred: (definition: Definition) => string): void {
    let waiting = definitions.map((each) => ({
      definition: each,
      stem: asIdentifier(preferred(each)),
    }));
    for (let round = 0; waiting.length > 0; round++) {
      const candidates = groupBy(waiting, ({ definition, stem }) =>
        this.usable(candidateName(definition, stem, round, this, this.scheme)),
      );
      waiting = [...candidates].flatMap(([name, rivals]) => {
        const first = round < LAST_RESORT ? (sole(rivals) ?? this.favourite(rivals)) : rivals[0];
        const isClaimed = first && this.claim(first.definition, first.stem, name);
        return isClaimed ? rivals.filter((each) => each !== first) : rivals;
      });
    }
  }

  /** Of several rivals, the one under the most keys, since a prefix would fit only one of them. */
  private favourite<T extends { definition: Definition }>(rivals: readonly T[]): T | undefined {
    if (!this.scheme.favoursSharedTypes) return undefined;
    const counts = rivals.map(
      ({ definition }) => distinct(this.usesOf(definition.id).map((use) => use.key)).length,
    );
    const most = counts.reduce((a, b) => Math.max(a, b));
    return sole(rivals.filter((_, at) => counts[at] === most));
  }

  private usable(name: string): string {
    return isReserved(name, this.options) || this.functions.has(name) ? `${name}Type` : name;
  }

  /** False if the name, or that of one of its functions, is taken. */
  private claim(definition: Definition, stem: string, name: string): boolean {
    const { id } = definition;
    const given = this.names.get(id);
    const functions = this.roots.has(id) ? exportedFunctions(name, this.options) : [];
    const isTaken = (each: string): boolean => this.types.has(each) || this.functions.has(each);
    if (name !== given && [name, ...functions].some(isTaken)) return false;
    this.types.add(name);
    for (const each of functions) this.functions.add(each);
    // Types inside a variant are prefixed with its tag alone.
    const role = this.usesOf(id)[0]?.role;
    const word = role?.kind === "variant" ? this.scheme.variantWord(id, role, this.model) : "";
    if (given === undefined) {
      this.names.set(id, name);
      const isAutomatic = (definition.title ?? definition.name) === undefined;
      this.stems.set(id, (isAutomatic && word) || stem);
    } else if (given.includes(word || stem)) {
      // A `typeName` that only adds words leaves the names inside the type as they were.
      this.stems.set(id, word || stem);
    }
    return true;
  }
}

/** Past this, a parent's name is cut to its stem, so that deep types do not get endless names. */
const MAX_PREFIX_LENGTH = 60;

/** From this round on, no prefix is left to try, so competing types take the names in order. */
const LAST_RESORT = 4;

function asIdentifier(preferred: string): string {
  if (/^[A-Za-z]\w*$/.test(preferred)) return preferred;
  const name = preferred.replace(
    /[^\p{L}\p{Mn}\p{Mc}\p{Nd}_$]|[\u{10000}-\u{10ffff}]|\P{ID_Continue}(?<!\$)/gu,
    "",
  );
  return /^[\p{L}_$]/u.test(name) ? name : `Value${name}`;
}

/** The name to try in each round: the stem, then ever longer prefixes, then a letter suffix. */
function candidateName(
  definition: Definition,
  stem: string,
  round: number,
  context: NamingContext,
  scheme: NamingScheme,
): string {
  const first = asIdentifier(scheme.firstChoice(definition, stem, context));
  if (round === 0) return first;
  const uses = context.usesOf(definition.id);
  const [use] = uses;
  const parentName = use ? context.nameOf(use.parent) : "";
  const parentStem = use ? context.stemOf(use.parent) : "";
  const qualifier = pascal(definition.qualifier ?? "");
  const isVariant = use?.key === undefined && use?.role !== undefined;
  const shortPrefix = qualifier || (isVariant ? "" : parentStem);
  const longPrefix = parentName.length > MAX_PREFIX_LENGTH ? parentStem : parentName;
  const prefix = round === 1 ? shortPrefix : longPrefix;
  const joined = asIdentifier(
    stem.startsWith(prefix) && round < 2 ? first : scheme.prefixed(prefix, stem),
  );
  if (round < 3) return joined;
  const plain = asIdentifier(scheme.lastChoice(prefix, stem));
  // Types that share a parent and a stem differ in the keys that hold them.
  const [key = ""] = uses.map((each) => pascal(each.key ?? "")).sort(compareText);
  const hasKey = stem.includes(pascal(singular(key))) || stem.includes(key);
  if (round < LAST_RESORT) return hasKey ? plain : asIdentifier(scheme.prefixed(key, stem));
  const last = [plain, ...(use ? scheme.spareNames(use, stem, context) : []).map(asIdentifier)];
  return last[round - LAST_RESORT] ?? plain + letters(round - LAST_RESORT - last.length + 1);
}

/** B, C, ... Z, BA, ... The name without a suffix counts as A. */
function letters(count: number): string {
  return [...count.toString(26)]
    .map((digit) => String.fromCharCode(65 + parseInt(digit, 26)))
    .join("");
}

import { groupBy } from "../model/collections.js";
import { definitionOf, type Definition, type Model, type TypeNames } from "../model/model.js";
import { pascal } from "../model/words.js";
import { exportedFunctions, type ExportOptions } from "./exports.js";
import { isReserved } from "./reserved.js";
import { findUses } from "./uses.js";
import { tagWord, wishOf, type Surroundings } from "./wishes.js";

/** Past this, a parent's name is cut to its stem, so that deep types do not get endless names. */
const LONGEST_PREFIX = 60;

/**
 * Names every definition. The sidecar's names come first, then a schema's, then those that follow
 * from position, nearest to the root first. Rivals of one rank all take their parent's name.
 */
export function nameTypes(model: Model, options: ExportOptions): TypeNames {
  const { uses, levels } = findUses(model);
  const roots = new Set(model.roots);
  const names = new Map<string, string>();
  const stems = new Map<string, string>();
  const taken = new Set<string>();
  const around: Surroundings = {
    model,
    nameOf: (id) => names.get(id) ?? "Value",
    stemOf: (id) => stems.get(id) ?? "",
    usesOf: (id) => uses.get(id) ?? [],
  };
  const claims = (id: string, name: string): string[] =>
    roots.has(id) ? [name, ...exportedFunctions(name, options)] : [name];
  const exportsTaken = new Set<string>();
  const usable = (name: string): string =>
    isReserved(name) || exportsTaken.has(name) ? `${name}Type` : name;
  const isFree = (id: string, name: string): boolean =>
    !claims(id, name).some((each) => taken.has(each));

  const settle = (
    definitions: readonly Definition[],
    wish: (definition: Definition) => string,
  ): void => {
    let waiting = definitions.map((definition) => ({
      definition,
      stem: asIdentifier(wish(definition)),
    }));
    for (let round = 0; waiting.length > 0; round++) {
      const offers = groupBy(waiting, ({ definition, stem }) =>
        usable(attempt(definition, stem, round, around)),
      );
      waiting = [];
      for (const [name, rivals] of offers) {
        // Once prefixes are spent, rivals are served in their order.
        const [winner] = rivals.length === 1 || round >= 3 ? rivals : [];
        const wins = winner !== undefined && isFree(winner.definition.id, name);
        if (wins) {
          const { id } = winner.definition;
          names.set(id, name);
          const role =
            winner.definition.title === undefined ? around.usesOf(id)[0]?.role : undefined;
          stems.set(
            id,
            (role?.kind === "variant" && winner.definition.name === undefined && tagWord(role)) ||
              winner.stem,
          );
          for (const each of claims(id, name)) taken.add(each);
          for (const each of claims(id, name).slice(1)) exportsTaken.add(each);
        }
        waiting.push(...rivals.slice(wins ? 1 : 0));
      }
    }
  };

  const all = levels.flat().map((id) => definitionOf(model, id));
  const unnamed = (definitions: readonly Definition[]): Definition[] =>
    definitions.filter((each) => !names.has(each.id));
  for (const definition of all)
    if (definition.name !== undefined) settle([definition], () => definition.name ?? "");
  const titled = unnamed(all).filter(
    (each) => each.title !== undefined && titleName(each.title) !== "",
  );
  const firstChoice = [...groupBy(titled, (each) => titleName(each.title ?? "")).values()];
  settle(
    firstChoice.flatMap((rivals) => rivals.slice(0, 1)),
    (each) => titleName(each.title ?? ""),
  );
  for (const level of levels) {
    settle(unnamed(level.map((id) => definitionOf(model, id))), (definition) => {
      const wish = titleName(definition.title ?? "") || wishOf(definition, around);
      const original = definition.copyOf === undefined ? "" : around.stemOf(definition.copyOf);
      return wish.includes(original) ? wish : wish + original;
    });
  }
  return new Map([...model.definitions.keys()].map((id) => [id, names.get(id) ?? id]));
}

function titleName(title: string): string {
  return /^[A-Z][A-Za-z\d]*$/.test(title) ? title : pascal(title);
}

function asIdentifier(wish: string): string {
  if (/^[A-Za-z]\w*$/.test(wish)) return wish;
  const name = wish.replace(
    /[^\p{L}\p{Mn}\p{Mc}\p{Nd}_$]|[\u{10000}-\u{10ffff}]|\P{ID_Continue}(?<!\$)/gu,
    "",
  );
  return /^[\p{L}_$]/u.test(name) ? name : `Value${name}`;
}

/** The name to try in each round: the stem, then ever more in front of it, then a letter behind. */
function attempt(
  definition: Definition,
  stem: string,
  round: number,
  around: Surroundings,
): string {
  if (round === 0) return stem;
  const [use] = around.usesOf(definition.id);
  const parentName = use ? around.nameOf(use.parent) : "";
  const parentStem = use ? around.stemOf(use.parent) : "";
  const qualifier = pascal(definition.qualifier ?? "");
  const isVariant = use?.key === undefined && use?.role !== undefined;
  const front =
    round === 1
      ? qualifier || (isVariant ? "" : parentStem)
      : parentName.length > LONGEST_PREFIX
        ? parentStem
        : parentName;
  const joined = asIdentifier(stem.startsWith(front) && round < 2 ? stem : front + stem);
  if (round <= 2) return joined;
  const plain = stem.includes(front) ? stem : joined;
  return round === 3 ? plain : plain + letters(round - 3);
}

/** B, C, ... Z, BA, ...: the one without a letter stands for A. */
function letters(count: number): string {
  return [...count.toString(26)]
    .map((digit) => String.fromCharCode(65 + parseInt(digit, 26)))
    .join("");
}

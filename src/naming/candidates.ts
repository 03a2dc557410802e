import type { Definition } from "../model/model.js";
import { compareText } from "../model/text.js";
import { pascal, singular } from "../model/words.js";
import type { Surroundings } from "./wishes.js";

/** Past this, a parent's name is cut to its stem, so that deep types do not get endless names. */
const MAX_PREFIX_LENGTH = 60;

/** The first round in which rivals take their turns, as no prefix is left to part them. */
export const LAST_RESORT = 4;

export function titleName(title: string): string {
  return /^[A-Z][A-Za-z\d]*$/.test(title) ? title : pascal(title);
}

export function asIdentifier(wish: string): string {
  if (/^[A-Za-z]\w*$/.test(wish)) return wish;
  const name = wish.replace(
    /[^\p{L}\p{Mn}\p{Mc}\p{Nd}_$]|[\u{10000}-\u{10ffff}]|\P{ID_Continue}(?<!\$)/gu,
    "",
  );
  return /^[\p{L}_$]/u.test(name) ? name : `Value${name}`;
}

/** The name to try in each round: the stem, then ever more in front of it, then a letter behind. */
export function candidateName(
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
      : parentName.length > MAX_PREFIX_LENGTH
        ? parentStem
        : parentName;
  const joined = asIdentifier(stem.startsWith(front) && round < 2 ? stem : front + stem);
  if (round < 3) return joined;
  const plain = stem.includes(front) ? stem : joined;
  // Types that share a parent and a stem differ in the keys that hold them.
  const [key = ""] = around
    .usesOf(definition.id)
    .map((each) => pascal(each.key ?? ""))
    .sort(compareText);
  if (round < LAST_RESORT)
    return stem.includes(pascal(singular(key))) || stem.includes(key)
      ? plain
      : asIdentifier(key + stem);
  return round === LAST_RESORT ? plain : plain + letters(round - LAST_RESORT);
}

/** B, C, ... Z, BA, ...: the one without a letter stands for A. */
function letters(count: number): string {
  return [...count.toString(26)]
    .map((digit) => String.fromCharCode(65 + parseInt(digit, 26)))
    .join("");
}

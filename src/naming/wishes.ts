import { distinct, sole } from "../model/collections.js";
import { propertiesOf } from "../model/fields.js";
import type { Scalar } from "../model/json.js";
import { objectOf, type Definition, type Model } from "../model/model.js";
import type { Field, Shape } from "../model/shape.js";
import { compareText, startsWithLetter } from "../model/text.js";
import { areCounterparts, isKinship, PERSON_ROLES, valueNoun } from "../model/vocabulary.js";
import { pascal, singular, wordsOf } from "../model/words.js";
import type { Role, Use } from "./uses.js";

export interface Surroundings {
  readonly model: Model;
  /** The final name of a definition nearer to the root. */
  nameOf(id: string): string;
  /** The same, without what was put in front of it to make it unique. */
  stemOf(id: string): string;
  usesOf(id: string): readonly Use[];
}

/** The name that a definition would have if no other wanted it. `uses` has the nearest first. */
export function wishOf(definition: Definition, around: Surroundings): string {
  const uses = around.usesOf(definition.id);
  const [use] = uses;
  if (!use) return "Value";
  if (use.role?.kind === "base") return `${unionName(use.parent, around)}Base`;
  if (use.role?.kind === "variant") return nameOfVariant(use.role, use, around);
  if (use.role?.kind === "member" && use.role.rivals.length > 0)
    return memberName(definition, use, around);
  if (use.key === undefined && use.within === undefined) {
    return placeName(use, around) + (definition.shape.kind === "object" ? "Object" : "Value");
  }
  const common =
    definition.shape.kind === "tagged" && use.key === undefined
      ? commonEnding(definition.shape.variants.flatMap((variant) => variant.tags.map(String)))
      : "";
  return (
    common ||
    sharedName(
      definition,
      uses.filter((each) => each.parent !== definition.id && !isKinship(each.key ?? "")),
      around,
    ) ||
    placeName(use, around)
  );
}

function unionName(variant: string, around: Surroundings): string {
  const [use] = around.usesOf(variant);
  return use ? placeName(use, around) : around.nameOf(variant);
}

type Names = Pick<Surroundings, "nameOf" | "stemOf">;

function placeName({ parent, key, within }: Use, around: Names): string {
  const given = key === undefined ? "" : pascal(key);
  const name =
    given || (key === undefined ? around.nameOf(parent) : `${around.stemOf(parent)}Field`);
  if (within === undefined) return name;
  if (typeof within === "number") return `${name}${ORDINALS[within] ?? "Later"}`;
  // `usersById` holds users, and `itemList` items.
  const collection = name.replace(/(?<=.)(By[A-Z].*|List|Array|Map)$/, "");
  const one = pascal(singular(collection));
  if (within === "table") return one === name ? `${name}Row` : one;
  if (one !== pascal(name)) return one;
  if (within === "map") return `${name}Value`;
  return given === "" || /(Data|Content|Result|Value)$/.test(name) ? `${name}Item` : name;
}

const ORDINALS = ["First", "Second", "Third", "Fourth", "Fifth", "Sixth", "Seventh", "Eighth"];

/** The first of a variant's tags, as part of a name. */
export function tagWord({ tags, tagKey }: Role & { kind: "variant" }): string {
  const spell = (tag: Scalar): string => {
    if (typeof tag === "boolean")
      return `${tag ? "" : "Not"}${pascal(tagKey).replace(/^Is(?=[A-Z])/, "")}`;
    const word = pascal(String(tag).replace(/^-(?=\d)/, "minus "));
    return startsWithLetter(word) ? word : pascal(tagKey) + word;
  };
  return tags.map(spell).sort(compareText)[0] ?? "";
}

export function nameOfVariant(role: Role & { kind: "variant" }, use: Use, around: Names): string {
  const own = tagWord(role);
  const { all } = role;
  const noun = placeName(use, around).replace(/^Root(?=[A-Z])/, "");
  const isWholeName =
    commonEnding(all.map(String)) !== "" && own.endsWith(commonEnding(all.map(String)));
  return isWholeName || (own.endsWith(noun) && own !== noun) ? own : own + noun;
}

const MAX_TELLING_KEYS = 3;

/** A member without a tag is named after a key that only it has, or else those that not all have. */
function memberName(definition: Definition, use: Use, around: Surroundings): string {
  const rivals = use.role?.kind === "member" ? use.role.rivals : [];
  const fieldsOf = (shape: Shape): readonly Field[] => {
    const object = objectOf(around.model, shape);
    return object ? propertiesOf(around.model, object) : [];
  };
  const required = rivals.map((rival) =>
    fieldsOf(rival)
      .filter((field) => !field.optional)
      .map((field) => field.key),
  );
  const fields = fieldsOf(definition.shape).filter((field) => pascal(field.key) !== "");
  const own = fields.filter(({ key }) => !required.some((keys) => keys.includes(key)));
  const alone = own.find((field) => !field.optional) ?? own[0];
  const together = fields.filter(
    ({ key, optional }) => !optional && !required.every((keys) => keys.includes(key)),
  );
  const telling = alone ? [alone] : together.slice(0, MAX_TELLING_KEYS);
  const union = placeName(use, around);
  return telling.length > 0
    ? `${union}With${telling.map(({ key }) => pascal(key)).join("And")}`
    : `Plain${union}`;
}

/** From this many keys of one object, none of them is the name of what they hold. */
const MANY_PLACES = 6;

/** What the places of one entity have in common: `billing_address` and `shipping_address`. */
function sharedName(
  { shape }: Definition,
  uses: readonly Use[],
  around: Surroundings,
): string | undefined {
  const keyed = uses.filter(
    (use) => use.key !== undefined && pascal(use.key) !== "" && typeof use.within !== "number",
  );
  const names = distinct(keyed.map((use) => placeName(use, around)));
  if (names.length < 2) return undefined;
  const ending = commonEnding(names.map((name) => name.replace(/\d+$/, "")));
  if (ending !== "" && ending !== "By") return ending;
  const noun = shape.kind === "object" ? valueNoun(shape.fields.map(({ key }) => key)) : undefined;
  if (noun) return noun;
  if (
    names.filter((name) => PERSON_ROLES.test(wordsOf(name).at(-1)?.toLowerCase() ?? "")).length > 1
  )
    return "User";
  const parent = sole(distinct(keyed.map((use) => use.parent)));
  const holder = parent === undefined ? "" : around.stemOf(parent);
  const one = pascal(singular(holder));
  if (one !== pascal(holder) && around.usesOf(parent ?? "").length > 0) return one;
  if (parent !== undefined && names.length >= MANY_PLACES) return `${holder}Entry`;
  // Either name alone would mislead at the other place.
  if (names.length === 2 && areCounterparts(...names.map((name) => name.toLowerCase())))
    return names.toSorted(compareText).join("Or");
  // The shortest is the most general, and does not depend on the order of the samples.
  return names.toSorted((a, b) => wordsOf(a).length - wordsOf(b).length || compareText(a, b))[0];
}

function commonEnding(texts: readonly string[]): string {
  const [first = [], ...others] = texts.map((text) => wordsOf(pascal(text)));
  let count = 0;
  while (
    others.length > 0 &&
    count < first.length &&
    others.every((words) => words.at(-1 - count) === first.at(-1 - count))
  )
    count++;
  const ending = count === 0 ? "" : first.slice(-count).join("");
  return startsWithLetter(ending) ? ending : "";
}

import { distinct, sole } from "../model/collections.js";
import { propertiesOf } from "../model/fields.js";
import type { Scalar } from "../model/json.js";
import { objectOf, type Definition, type Model } from "../model/model.js";
import type { Field, Shape } from "../model/shape.js";
import { compareText, startsWithLetter } from "../model/text.js";
import { areCounterparts, isRecursiveKey, PERSON_ROLES, valueNoun } from "../model/vocabulary.js";
import { lastWordOf, pascal, singular, wordsOf } from "../model/words.js";
import { commonEnding } from "./name-parts.js";
import type { TypeUse, VariantRole } from "./uses.js";

export interface NamingContext {
  readonly model: Model;
  /** The final name of a definition nearer to the root. */
  nameOf(id: string): string;
  /** A definition's name without the prefix that made it unique. */
  stemOf(id: string): string;
  usesOf(id: string): readonly TypeUse[];
}

/** The name that a definition gets unless another competes for it. */
export function preferredName(definition: Definition, context: NamingContext): string {
  const uses = context.usesOf(definition.id);
  const [use] = uses;
  if (!use) return "Value";
  if (use.role?.kind === "base") return `${unionName(use.parent, context)}Base`;
  if (use.role?.kind === "variant") return nameOfVariant(use.role, use, context);
  if (use.role?.kind === "member" && use.role.rivals.length > 0)
    return memberName(definition, use, context);
  if (use.key === undefined && use.within === undefined) {
    return siteName(use, context) + (definition.shape.kind === "object" ? "Object" : "Value");
  }
  const common =
    definition.shape.kind === "tagged" && use.key === undefined
      ? commonEnding(definition.shape.variants.flatMap((variant) => variant.tags.map(String)))
      : "";
  const outside = uses.filter(
    (each) => each.parent !== definition.id && !isRecursiveKey(each.key ?? ""),
  );
  return common || sharedName(definition, outside, context) || siteName(use, context);
}

function unionName(variant: string, context: NamingContext): string {
  const [use] = context.usesOf(variant);
  return use ? siteName(use, context) : context.nameOf(variant);
}

type Names = Pick<NamingContext, "nameOf" | "stemOf">;

export function siteName({ parent, key, within }: TypeUse, context: Names): string {
  const given = key === undefined ? "" : pascal(key);
  const name =
    given || (key === undefined ? context.nameOf(parent) : `${context.stemOf(parent)}Field`);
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
export function tagWord({ tags, tagKey }: VariantRole): string {
  const spell = (tag: Scalar): string => {
    if (typeof tag === "boolean")
      return `${tag ? "" : "Not"}${pascal(tagKey).replace(/^Is(?=[A-Z])/, "")}`;
    const word = pascal(String(tag).replace(/^-(?=\d)/, "minus "));
    return startsWithLetter(word) ? word : pascal(tagKey) + word;
  };
  return tags.map(spell).sort(compareText)[0] ?? "";
}

export function nameOfVariant(role: VariantRole, use: TypeUse, context: Names): string {
  const own = tagWord(role);
  const ending = commonEnding(role.all.map(String));
  const noun = siteName(use, context).replace(/^Root(?=[A-Z])/, "");
  const isWholeName = ending !== "" && own.endsWith(ending);
  return isWholeName || (own.endsWith(noun) && own !== noun) ? own : own + noun;
}

const MAX_KEYS_IN_NAME = 3;

/**
 * Names an untagged member after a key that only it has, or else after keys that some members lack.
 */
function memberName(definition: Definition, use: TypeUse, context: NamingContext): string {
  const rivals = use.role?.kind === "member" ? use.role.rivals : [];
  const fieldsOf = (shape: Shape): readonly Field[] => {
    const object = objectOf(context.model, shape);
    return object ? propertiesOf(context.model, object) : [];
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
  const distinguishing = alone ? [alone] : together.slice(0, MAX_KEYS_IN_NAME);
  const union = siteName(use, context);
  return distinguishing.length > 0
    ? `${union}With${distinguishing.map(({ key }) => pascal(key)).join("And")}`
    : `Plain${union}`;
}

/** A type under this many keys of one object is named after that object, not after a key. */
const MANY_SITES = 6;

/** One name for several keys: `Address` for `billing_address` and `shipping_address`. */
function sharedName(
  { shape }: Definition,
  uses: readonly TypeUse[],
  context: NamingContext,
): string | undefined {
  const keyed = uses.filter(
    (use) => use.key !== undefined && pascal(use.key) !== "" && typeof use.within !== "number",
  );
  const names = distinct(keyed.map((use) => siteName(use, context)));
  if (names.length < 2) return undefined;
  const ending = commonEnding(names.map((name) => name.replace(/\d+$/, "")));
  if (ending !== "" && ending !== "By") return ending;
  const noun = shape.kind === "object" ? valueNoun(shape.fields.map(({ key }) => key)) : undefined;
  if (noun) return noun;
  if (names.filter((name) => PERSON_ROLES.test(lastWordOf(name))).length > 1) return "User";
  const parent = sole(distinct(keyed.map((use) => use.parent)));
  const holder = parent === undefined ? "" : context.stemOf(parent);
  const one = pascal(singular(holder));
  if (one !== pascal(holder) && context.usesOf(parent ?? "").length > 0) return one;
  if (parent !== undefined && names.length >= MANY_SITES) return `${holder}Entry`;
  // Either name alone would mislead at the other site.
  if (names.length === 2 && areCounterparts(...names.map((name) => name.toLowerCase())))
    return names.toSorted(compareText).join("Or");
  // The shortest is the most general, and does not depend on the order of the samples.
  return names.toSorted((a, b) => wordsOf(a).length - wordsOf(b).length || compareText(a, b))[0];
}

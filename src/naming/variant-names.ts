// Format 2's names for variants. One that is named after a tag holds that tag alone.
//
//   card                    ->  CardPayment
//   heading_1, heading_2    ->  HeadingBlock
//   labeled, unlabeled      ->  IssueEventWithLabel
//   opened, closed          ->  PlainIssueEvent

import { propertiesOf } from "../model/fields.js";
import type { Scalar } from "../model/json.js";
import { objectOf, ref, type Model } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { isTellingNoun } from "../model/vocabulary.js";
import { lastWordOf, pascal } from "../model/words.js";
import { commonBeginning, commonEnding, joinNames } from "./name-parts.js";
import { siteName, tagWord, type NamingContext } from "./preferred-names.js";
import { hidesGlobal } from "./reserved.js";
import type { TypeUse, VariantRole } from "./uses.js";

/** What sets a variant apart: a word for its tags, or one of its keys. */
interface Trait {
  readonly word: string;
  readonly isKey?: boolean;
}

export function variantName(
  id: string,
  role: VariantRole,
  use: TypeUse,
  context: NamingContext,
): string {
  const { word, isKey } = traitOf(id, role, context.model);
  const noun = unionNoun(use, context);
  if (isKey) return `${noun}With${word}`;
  const ending = commonEnding(role.all.map(String));
  const isWholeName =
    (isTellingNoun(ending) && word.endsWith(ending)) || lastWordOf(word) === lastWordOf(noun);
  const name = isWholeName ? word : joinNames(word, noun);
  return name === noun ? `${name}Variant` : name;
}

/** The prefix of the types inside a variant. */
export function variantWord(id: string, role: VariantRole, model: Model): string {
  return traitOf(id, role, model).word;
}

function unionNoun(use: TypeUse, context: NamingContext): string {
  const stem = context.stemOf(use.parent);
  // The tag keeps `ClickEvent` from hiding `Event`, so it needs no other prefix.
  if (use.key === undefined && hidesGlobal(stem)) return stem;
  return siteName(use, context).replace(/^Root(?=[A-Z])/, "");
}

function traitOf(id: string, role: VariantRole, model: Model): Trait {
  if (role.tags.length < 2) return { word: tagWord(role) };
  const word = familyWord(role);
  return word === undefined ? keyTrait(id, role, model) : { word };
}

/** The words that a variant's tags begin or end with, and no other tag of the union does. */
function familyWord(role: VariantRole): string | undefined {
  const spell = (tag: Scalar): string => pascal(String(tag));
  const own = role.tags.map(spell);
  const others = role.all.filter((tag) => !role.tags.includes(tag)).map(spell);
  const [beginning, ending] = [commonBeginning(own), commonEnding(own)];
  const word = [
    others.some((tag) => tag.startsWith(beginning)) ? "" : beginning,
    others.some((tag) => tag.includes(ending)) ? "" : ending,
  ].find((each) => each !== "");
  return word !== undefined && own.includes(word) ? `Any${word}` : word;
}

/** Keys stay as they are when a new tag joins the variant, so its name does too. */
function keyTrait(id: string, role: VariantRole, model: Model): Trait {
  const requiredKeys = (shape: Shape): string[] => {
    const object = objectOf(model, shape);
    const fields = object ? propertiesOf(model, object) : [];
    return fields.filter((field) => !field.optional).map((field) => field.key);
  };
  const own = requiredKeys(ref(id));
  const rivals = role.variants
    .filter(({ shape }) => shape.kind !== "ref" || shape.id !== id)
    .map(({ shape, tags }) => ({ keys: requiredKeys(shape), hasOneTag: tags.length < 2 }));
  const holdersOf = (key: string): typeof rivals => rivals.filter(({ keys }) => keys.includes(key));
  // A key tells nothing if most variants have it, or another that may be named after it.
  const [rarest] = own
    .filter((key) => pascal(key) !== "" && holdersOf(key).length * 2 <= rivals.length)
    .filter((key) => holdersOf(key).length < rivals.length)
    .filter((key) => holdersOf(key).every(({ hasOneTag }) => hasOneTag))
    .sort((a, b) => holdersOf(a).length - holdersOf(b).length);
  if (rarest !== undefined) return { word: pascal(rarest), isKey: true };
  const isPlain =
    rivals.some(({ keys }) => keys.length > own.length) &&
    rivals.every(({ keys, hasOneTag }) => hasOneTag || keys.length > own.length);
  return { word: isPlain ? "Plain" : `${tagWord(role)}Like` };
}

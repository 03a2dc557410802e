// Format 2's names: a type is named for what it is, or else for its main site.
//
//   subject, performer: { reference, display }   ->  Reference
//   blocks: [...], and a block's accessory       ->  Block

import { distinct, groupBy, sole, sum } from "../model/collections.js";
import { propertiesOf } from "../model/fields.js";
import { objectOf, ref, type Definition } from "../model/model.js";
import type { Field, Shape } from "../model/shape.js";
import { reachedFrom } from "../model/traverse.js";
import {
  counterpartNoun,
  isRecursiveKey,
  isTellingNoun,
  KIND_KEYS,
  PERSON_ROLES,
  shapeNoun,
} from "../model/vocabulary.js";
import { lastWordOf, pascal, singular, wordsOf } from "../model/words.js";
import { commonEnding, joinNames } from "./name-parts.js";
import { preferredName, siteName, type NamingContext } from "./preferred-names.js";
import { hidesGlobal } from "./reserved.js";
import type { TypeUse } from "./uses.js";
import { variantName } from "./variant-names.js";

/** The name that a definition gets unless another competes for it. */
export function meaningfulName(definition: Definition, context: NamingContext): string {
  const [use] = context.usesOf(definition.id);
  if (use?.role?.kind === "variant") return variantName(definition.id, use.role, use, context);
  const rivals = use?.role?.kind === "member" ? use.role.rivals : [];
  const hasRivals = rivals.length > 0;
  if (use && hasRivals)
    return ownKeyName(definition, use, rivals, context) ?? preferredName(definition, context);
  // The object in a component called `nullable-user` is a user.
  const nonNull =
    use &&
    use.key === undefined &&
    use.within === undefined &&
    /^Nullable([A-Z]\w*)$/.exec(context.nameOf(use.parent));
  if (nonNull && nonNull[1]) return nonNull[1];
  if (use?.key === undefined) return preferredName(definition, context);

  const sites = outerUses(definition, context).filter(
    ({ key = "", within }) => pascal(key) !== "" && typeof within !== "number",
  );
  const names = distinct(sites.map((each) => siteName(each, context)));
  if (names.length > 1) return sharedName(definition, sites, context);
  const name = names[0] ?? siteName(use, context);
  return isTellingNoun(name) ? name : (declaredKind(definition.shape) ?? name);
}

/** Names a member of an untagged union after a key that no other member has. */
function ownKeyName(
  { shape }: Definition,
  use: TypeUse,
  rivals: readonly Shape[],
  context: NamingContext,
): string | undefined {
  const fieldsOf = (member: Shape): readonly Field[] => {
    const object = objectOf(context.model, member);
    return object ? propertiesOf(context.model, object) : [];
  };
  const [theirs, fields] = [
    rivals.map(fieldsOf),
    fieldsOf(shape).filter(({ key }) => pascal(key) !== ""),
  ];
  const holders = (field: Field): number =>
    theirs.filter((others) => others.some(({ key }) => key === field.key)).length;
  const own = fields.filter((field) => holders(field) === 0);
  const alone = own.find((field) => !field.optional) ?? own[0];
  // Where each key is shared, the rarest ones together may still be its own.
  const rare = fields
    .filter((field) => !field.optional && holders(field) < rivals.length)
    .sort((a, b) => holders(a) - holders(b));
  const keys = (alone ? [alone] : rare.slice(0, 2)).map(({ key }) => pascal(key));
  return keys.length > 0 ? `${siteName(use, context)}With${keys.join("And")}` : undefined;
}

/** The uses of a type outside itself. Those inside say how it nests, and not what it is. */
export function outerUses({ id }: Definition, context: NamingContext): readonly TypeUse[] {
  const uses = context.usesOf(id);
  if (uses.length < 2) return uses;
  const inside = reachedFrom(context.model, [id]);
  const outer = uses.filter((use) => !inside.has(use.parent));
  return outer.length > 0 ? outer : uses.slice(0, 1);
}

function sharedName(
  { shape }: Definition,
  sites: readonly TypeUse[],
  context: NamingContext,
): string {
  const names = distinct(sites.map((use) => siteName(use, context)));
  const ending = commonEnding(names.map((name) => name.replace(/\d+$/, "")));
  if (isTellingNoun(ending)) return ending;
  const keys = shape.kind === "object" ? shape.fields.map(({ key }) => key) : [];
  const roles = names.filter((name) => PERSON_ROLES.test(lastWordOf(name)));
  const areAllPeople = roles.length === names.length;
  return (
    (areAllPeople ? "User" : undefined) ??
    declaredKind(shape) ??
    shapeNoun(keys) ??
    (roles.length > 1 ? "User" : undefined) ??
    entryName(sites, context) ??
    wrapperName(keys) ??
    pairName(sites, names, context) ??
    mainSiteName(sites, keys, context)
  );
}

/** What the values call themselves: the ending of a union's tags, or a constant `object: "card"`. */
function declaredKind(shape: Shape): string | undefined {
  if (shape.kind === "tagged") {
    const tags = shape.variants.flatMap((variant) => variant.tags.map(String));
    const ending = commonEnding(tags);
    // An ending that is a whole tag names that tag's variant.
    return isTellingNoun(ending) && !tags.map(pascal).includes(ending) ? ending : undefined;
  }
  if (shape.kind !== "object" || shape.fields.length < 2) return undefined;
  return (
    KIND_KEYS.flatMap((kindKey) => shape.fields.filter(({ key }) => key === kindKey))
      .filter((field) => !field.optional)
      .map((field) => sole(distinct(knownValues(field.shape))))
      .filter((value) => typeof value === "string")
      .filter((value) => /^[a-z][a-z_ .-]{2,30}$/i.test(value))
      // A value that names a key, `type: "text"` beside `text`, is one of several that may come.
      .filter((value) => !shape.fields.some(({ key }) => key === value))
      .map(pascal)
      .find((name) => isTellingNoun(name) && !hidesGlobal(name))
  );
}

function knownValues(shape: Shape): readonly unknown[] {
  if (shape.kind === "enum") return shape.members.map(({ value }) => value);
  // A value that was seen once may be any.
  return shape.kind === "string" && shape.seen && shape.seen.length > 1 ? shape.seen : [];
}

/** A type under this many keys of one object is named after that object, even in the singular. */
const MANY_SITES = 6;

/** For the type of most values of an object: `Label` in `labels: { af, de, en }`. */
function entryName(sites: readonly TypeUse[], context: NamingContext): string | undefined {
  const [largest] = [...groupBy(sites, (use) => use.parent)]
    .filter(([parent]) => context.stemOf(parent) !== "")
    .sort(([, a], [, b]) => b.length - a.length);
  if (!largest) return undefined;
  const [parent, { length: count }] = largest;
  const size = objectOf(context.model, ref(parent))?.fields.length ?? 0;
  if (count < 2 || count * 2 <= size) return undefined;
  const holder = context.stemOf(parent);
  const one = pascal(singular(holder));
  if (one !== pascal(holder) && context.usesOf(parent).length > 0) return one;
  return count >= MANY_SITES ? `${holder.replace(/(?<=.)Object$/, "")}Entry` : undefined;
}

/** An object with one key has nothing else to be known by. */
function wrapperName(keys: readonly string[]): string | undefined {
  const word = pascal(sole(keys) ?? "");
  return word === "" ? undefined : `${word}Wrapper`;
}

/** Either key of a pair would mislead at the other: `MatchSide` for `home` and `away`. */
function pairName(
  [first]: readonly TypeUse[],
  names: readonly string[],
  context: NamingContext,
): string | undefined {
  const noun = counterpartNoun(names.map((name) => name.toLowerCase()));
  return noun && first && joinNames(context.stemOf(first.parent), noun);
}

/** Whether a key is a noun, or its kind: `text`, `event_type`. */
function describes(key: string, noun: string): boolean {
  return pascal(key).replace(/(?<=.)(type|kind)$/i, "") === noun;
}

/** The key that most sites have. Among equals a collection's, the most general, and then the first. */
function mainSiteName(
  sites: readonly TypeUse[],
  keys: readonly string[],
  context: NamingContext,
): string {
  const names = sites.map((use) => siteName(use, context));
  const nameOf = (use: TypeUse): string => siteName(use, context).replace(/^Value(?=[A-Z])/, "");
  const weightOf = (name: string, site: string): number => {
    // These keys say what the value is: `valueQuantity`, and `text` in `text: { text }`.
    if (site === `Value${name}`) return 2;
    if (site === name) return keys.some((key) => describes(key, name)) ? 1.5 : 1;
    // A `default_price` is a price too, but a `rich_text` is more than a text.
    return site.endsWith(name) ? 0.1 : 0;
  };
  const ranked = [...groupBy(sites, nameOf)].map(([name, uses]) => ({
    name,
    isTelling: Number(isTellingNoun(name) && !isRecursiveKey(name)),
    weight: sum(names.map((site) => weightOf(name, site))),
    isCollection: Number(uses.some((use) => use.within !== undefined)),
  }));
  ranked.sort(
    (a, b) =>
      b.isTelling - a.isTelling ||
      b.weight - a.weight ||
      b.isCollection - a.isCollection ||
      Number(/\d$/.test(a.name)) - Number(/\d$/.test(b.name)) ||
      wordsOf(a.name).length - wordsOf(b.name).length,
  );
  return ranked[0]?.name ?? "Value";
}

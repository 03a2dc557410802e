// How each sidecar format names types. `type-names.ts` makes the names unique.

import { distinct, sole } from "../model/collections.js";
import type { Definition, Model } from "../model/model.js";
import { pascal, singular } from "../model/words.js";
import { meaningfulName, outerUses } from "./meaningful-names.js";
import { commonBeginning, joinNames } from "./name-parts.js";
import { nameOfVariant, preferredName, tagWord, type NamingContext } from "./preferred-names.js";
import { hidesGlobal } from "./reserved.js";
import { isNamedBySchema, rankTitled, titleName, withoutAssemblies } from "./titles.js";
import type { TypeUse, VariantRole } from "./uses.js";
import { variantName, variantWord } from "./variant-names.js";

export interface NamingScheme {
  /** Whether an unwrapped array's elements are named after the key inside the envelope. */
  readonly prefersInnerKeys: boolean;
  /** A variant with more tags than this gets no aliases. */
  readonly maxAliasedTags: number;
  /** Whether a variant keeps its aliases when the sidecar names it. */
  readonly aliasesNamedVariants: boolean;
  /** Whether a type that the sidecar names still competes for its own name, so that no rival moves. */
  readonly keepsRivalNames: boolean;
  /** Whether the rival that stands under the most keys gets the plain name. */
  readonly favoursSharedTypes: boolean;
  titleName(title: string): string;
  /** The definitions that have titles, in the groups and the order in which they get their names. */
  rankTitled(
    titled: readonly Definition[],
    context: NamingContext,
  ): readonly (readonly Definition[])[];
  /** Names to try before a letter is added. */
  spareNames(use: TypeUse, stem: string, context: NamingContext): string[];
  preferredName(definition: Definition, context: NamingContext): string;
  variantName(id: string, role: VariantRole, use: TypeUse, context: NamingContext): string;
  /** The prefix of the types inside a variant. */
  variantWord(id: string, role: VariantRole, model: Model): string;
  /** The name to try first, which is the stem unless that is better not used alone. */
  firstChoice(definition: Definition, stem: string, context: NamingContext): string;
  prefixed(prefix: string, stem: string): string;
  /** The name to try when no prefix has helped, before letters are added to it. */
  lastChoice(prefix: string, stem: string): string;
}

export const BY_SITE: NamingScheme = {
  prefersInnerKeys: false,
  maxAliasedTags: 8,
  aliasesNamedVariants: false,
  keepsRivalNames: false,
  favoursSharedTypes: false,
  titleName,
  rankTitled: (titled) => [titled],
  spareNames: () => [],
  preferredName,
  variantName: (_id, role, use, context) => nameOfVariant(role, use, context),
  variantWord: (_id, role) => tagWord(role),
  firstChoice: (_definition, stem) => stem,
  prefixed: (prefix, stem) => prefix + stem,
  lastChoice: (prefix, stem) => (stem.includes(prefix) ? stem : prefix + stem),
};

export const BY_MEANING: NamingScheme = {
  prefersInnerKeys: true,
  maxAliasedTags: Infinity,
  aliasesNamedVariants: true,
  keepsRivalNames: true,
  favoursSharedTypes: true,
  titleName: (title) => titleName(withoutAssemblies(title)),
  rankTitled,
  spareNames({ parent, key = "", within }, stem, context) {
    const site = joinNames(context.nameOf(parent), pascal(key));
    const suffix = within === undefined ? "Details" : "Item";
    return [joinNames(site, stem), site, site + suffix].filter((name) => !hidesGlobal(name));
  },
  preferredName: meaningfulName,
  variantName,
  variantWord,
  firstChoice(definition, stem, context) {
    if (!hidesGlobal(stem) || stem === definition.name || isNamedBySchema(definition)) return stem;
    const owner = ownerName(definition, context);
    // The elements within a `TextElement` are its children.
    const isElement = context.usesOf(definition.id)[0]?.within !== undefined;
    if (isElement && owner !== stem && owner.endsWith(stem)) return `${owner}Child`;
    const name = withPrefix(owner, stem);
    return name === stem ? `${stem}Object` : name;
  },
  prefixed(prefix, stem) {
    // What is inside `IssueTypeObject`, an `IssueType` that is not null, belongs to an `IssueType`.
    const name = withPrefix(prefix.replace(/(?<=.)Object$/, ""), stem);
    return hidesGlobal(name) ? `${name}Object` : name;
  },
  lastChoice(prefix, stem) {
    const name = withPrefix(prefix, stem);
    return name === prefix || hidesGlobal(name) ? `${name}Details` : name;
  },
};

/** Says no word twice: a `Link` in `CommentLinks` is a `CommentLink`. */
function withPrefix(prefix: string, stem: string): string {
  if (stem.includes(prefix)) return stem;
  const one = pascal(singular(prefix));
  return one.endsWith(stem) && !prefix.endsWith(stem) ? one : joinNames(prefix, stem);
}

/** The one type or union that holds all sites of a type, or the words that its holders start with. Empty where any prefix would mislead. */
function ownerName(definition: Definition, context: NamingContext): string {
  const unionOf = (id: string): string => {
    const [use] = context.usesOf(id);
    return use?.role?.kind === "variant" ? use.parent : id;
  };
  const parents = distinct(outerUses(definition, context).map((use) => use.parent));
  const owner = sole(parents) ?? sole(distinct(parents.map(unionOf)));
  // Holders that are further from the root have no name yet.
  const stems = distinct(parents.map((id) => context.stemOf(id))).filter((stem) => stem !== "");
  if (owner === undefined) return sole(stems) ?? commonBeginning(stems);
  // A stem that hides a global says too little without its prefix.
  return hidesGlobal(context.stemOf(owner)) ? context.nameOf(owner) : context.stemOf(owner);
}

// How each sidecar format names types. `type-names.ts` makes the names unique.

import { distinct, sole } from "../model/collections.js";
import type { Definition, Model } from "../model/model.js";
import { pascal, singular } from "../model/words.js";
import { meaningfulName, outerUses } from "./meaningful-names.js";
import { joinNames } from "./name-parts.js";
import { nameOfVariant, preferredName, tagWord, type NamingContext } from "./preferred-names.js";
import { hidesGlobal } from "./reserved.js";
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
  preferredName: meaningfulName,
  variantName,
  variantWord,
  firstChoice(definition, stem, context) {
    if (!hidesGlobal(stem) || stem === definition.name || definition.title !== undefined)
      return stem;
    const name = withPrefix(ownerName(definition, context), stem);
    return name === stem ? `${stem}Object` : name;
  },
  prefixed(prefix, stem) {
    const name = withPrefix(prefix, stem);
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

/** The one type or union that holds all sites of a type. Empty where any prefix would mislead. */
function ownerName(definition: Definition, context: NamingContext): string {
  const unionOf = (id: string): string => {
    const [use] = context.usesOf(id);
    return use?.role?.kind === "variant" ? use.parent : id;
  };
  const parents = distinct(outerUses(definition, context).map((use) => use.parent));
  const owner = sole(parents) ?? sole(distinct(parents.map(unionOf)));
  return owner === undefined ? "" : context.stemOf(owner);
}

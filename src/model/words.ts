import pluralize from "pluralize";
import { memoized } from "./collections.js";
import { isAscii } from "./text.js";

export type KeyStyle = "camel" | "pascal" | "snake" | "kebab";

/** The words of a key or a name: `userID`, `user_id` and `User id` each have two. */
export function wordsOf(text: string): string[] {
  return (isAscii(text) ? text.match(ASCII_WORD) : text.normalize("NFC").match(WORD)) ?? [];
}

// An acronym with a plural s (`userIDs`), an acronym, a word, or a run of caseless letters or digits.
const WORD =
  /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}[\p{Lu}\p{M}\p{Nd}]*(?![\p{Ll}\p{M}])|[\p{Lu}\p{Lt}]?[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{Nd}]+|[\p{Lu}\p{Lt}]/gu;

const ASCII_WORD = /[A-Z]{2,}s(?![a-z])|[A-Z][A-Z\d]*(?![a-z])|[A-Z]?[a-z\d]+|[A-Z]/g;

function capitalize(word: string): string {
  const first = String.fromCodePoint(word.codePointAt(0) ?? 0);
  return first.toUpperCase() + word.slice(first.length);
}

export function respell(text: string, style: KeyStyle): string {
  const words = wordsOf(text).map((word) => word.toLowerCase());
  if (style === "snake" || style === "kebab") return words.join(style === "snake" ? "_" : "-");
  // Without a separator, `1_2` and `12` would read alike.
  const gap = (word: string, index: number): string =>
    /^\d/.test(word) && /\d$/.test(words[index - 1] ?? "") ? "_" : "";
  return words
    .map(
      (word, index) =>
        gap(word, index) + (index === 0 && style === "camel" ? word : capitalize(word)),
    )
    .join("");
}

export const pascal = memoized((text) => respell(text, "pascal"));
export const camel = memoized((text) => respell(text, "camel"));

/** Plurals whose dictionary singular nobody would name a type after. */
const AS_THEY_ARE =
  /^(data|metadata|meta|criteria|ios|os|dns|tls|cors|aws|sms|css|js|ts|https|as|is|has|was|this|always|previous|plus|k8s)$/;
const SINGULARS: Readonly<Record<string, string>> = {
  caches: "cache",
  calories: "calorie",
  niches: "niche",
  skus: "sku",
  cpus: "cpu",
  gpus: "gpu",
  bases: "base",
  axes: "axis",
  smoothies: "smoothie",
  cookies: "cookie",
  leaves: "leaf",
  analyses: "analysis",
};

const inSingular = memoized((word) => pluralize.singular(word));

/** `order_lines` gives `order line`. Only the last word changes. */
export function singular(text: string): string {
  const words = wordsOf(text).map((word) => word.toLowerCase());
  const last = words.pop() ?? "";
  const one = AS_THEY_ARE.test(last)
    ? last
    : Object.hasOwn(SINGULARS, last)
      ? SINGULARS[last]
      : inSingular(last);
  return [...words, one || last].join(" ");
}

/** `an Order`, `a User`, `Orders`. */
export function withArticle(name: string): string {
  if (/[^su]s$/.test(name)) return name;
  return `${/^(?!U[sn][ei]|Ur[il]|One|Eu)[AEIOU]|^[FHLMNRSX](?![a-z])/.test(name) ? "an" : "a"} ${name}`;
}

/** `billingAddress` gives `address`. */
export function lastWordOf(text = ""): string {
  return wordsOf(text).at(-1)?.toLowerCase() ?? "";
}

import pluralize from "pluralize";
import { cached } from "./collections.js";
import { wordsOf } from "./text.js";

export type KeyStyle = "camel" | "pascal" | "snake" | "kebab";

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

const inPascal = new Map<string, string>();

export const pascal = (text: string): string =>
  cached(inPascal, text, () => respell(text, "pascal"));
export const camel = (text: string): string => respell(text, "camel");

/** Plurals whose dictionary singular nobody would name a type after. */
const AS_THEY_ARE =
  /^(data|metadata|meta|criteria|ios|os|dns|tls|cors|aws|sms|css|js|ts|https|as|is|has|was|this|always|previous|plus|k8s)$/;
const SINGULARS: Readonly<Record<string, string>> = {
  caches: "cache",
  bases: "base",
  axes: "axis",
  smoothies: "smoothie",
  cookies: "cookie",
  leaves: "leaf",
  analyses: "analysis",
};

const inSingular = new Map<string, string>();

/** `order_lines` gives `order line`. Only the last word changes. */
export function singular(text: string): string {
  const words = wordsOf(text).map((word) => word.toLowerCase());
  const last = words.pop() ?? "";
  const one = AS_THEY_ARE.test(last)
    ? last
    : Object.hasOwn(SINGULARS, last)
      ? SINGULARS[last]
      : cached(inSingular, last, () => pluralize.singular(last));
  return [...words, one || last].join(" ");
}

/** `an Order`, `a User`, `Orders`. */
export function withArticle(name: string): string {
  if (/[^su]s$/.test(name)) return name;
  return `${/^(?!U[sn][ei]|Ur[il]|One|Eu)[AEIOU]|^[FHLMNRSX](?![a-z])/.test(name) ? "an" : "a"} ${name}`;
}

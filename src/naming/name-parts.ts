import { startsWithLetter } from "../model/text.js";
import { pascal, wordsOf } from "../model/words.js";

/** The words that all of several texts end in, as part of a name. */
export function commonEnding(texts: readonly string[]): string {
  const lists = texts.map((text) => wordsOf(pascal(text)).reverse());
  const ending = commonWords(lists).reverse().join("");
  return startsWithLetter(ending) ? ending : "";
}

/** The words that all of several texts begin with. A number is no part of them. */
export function commonBeginning(texts: readonly string[]): string {
  const lists = texts.map((text) => wordsOf(pascal(text).replace(/[\d_]+$/, "")));
  const beginning = commonWords(lists).join("");
  return startsWithLetter(beginning) ? beginning : "";
}

function commonWords([first = [], ...others]: readonly string[][]): string[] {
  if (others.length === 0) return [];
  const end = first.findIndex((word, at) => others.some((words) => words[at] !== word));
  return end === -1 ? first : first.slice(0, end);
}

/** Joins two names, and says once the words where they meet: `RichText` and `TextStyle`. */
export function joinNames(first: string, second: string): string {
  const words = wordsOf(second);
  for (let count = words.length; count > 0; count--) {
    const overlap = words.slice(0, count).join("");
    if (first.endsWith(overlap) && second.startsWith(overlap))
      return first + second.slice(overlap.length);
  }
  return first + second;
}

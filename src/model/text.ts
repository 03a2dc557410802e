import { closest, distance } from "fastest-levenshtein";

/** "a", "a or b", "a, b or c". Past `most`, the rest are counted. */
export function listed(items: readonly string[], word = "or", most = 8): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} ${word} ${shown.at(-1)}`;
}

/** "1 key", "2 keys". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A value as JSON, cut short for a message. */
export function quoted(value: unknown): string {
  const text = JSON.stringify(value, (_, each: unknown) =>
    typeof each === "bigint" ? Number(each) : each,
  );
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const sameLetters = candidates.find((each) => each.toLowerCase() === word.toLowerCase());
  return sameLetters ?? (candidates.length > 0 ? closest(word, candidates) : undefined);
}

/** The candidate that `word` is probably a slip for. */
export function likelyMeant(word: string, candidates: readonly string[]): string | undefined {
  const best = nearest(word, candidates);
  const slips = word.length > 7 ? 2 : 1;
  return best && distance(word.toLowerCase(), best.toLowerCase()) <= slips ? best : undefined;
}

export function didYouMean(word: string, candidates: readonly string[]): string {
  const best = nearest(word, candidates);
  return best === undefined ? "" : ` Did you mean ${JSON.stringify(best)}?`;
}

/** Orders text the same way in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The words of a key or a name: `userID`, `user_id` and `User id` each have two. */
export function wordsOf(text: string): string[] {
  return (isAscii(text) ? text.match(ASCII_WORD) : text.normalize("NFC").match(WORD)) ?? [];
}

// An acronym with a plural s (`userIDs`), an acronym, a word, or a run of caseless letters or digits.
const WORD =
  /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}[\p{Lu}\p{M}\p{Nd}]*(?![\p{Ll}\p{M}])|[\p{Lu}\p{Lt}]?[\p{Ll}\p{Lo}\p{Lm}\p{M}\p{Nd}]+|[\p{Lu}\p{Lt}]/gu;
const ASCII_WORD = /[A-Z]{2,}s(?![a-z])|[A-Z][A-Z\d]*(?![a-z])|[A-Z]?[a-z\d]+|[A-Z]/g;

/** Patterns over all of Unicode take milliseconds to compile, and most runs need none of them. */
export function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

export function startsWithLetter(text: string): boolean {
  return isAscii(text) ? /^[A-Za-z]/.test(text) : /^\p{L}/u.test(text);
}

import { closest, distance } from "fastest-levenshtein";
import { jsonText } from "./json.js";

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
  const text = jsonText(value);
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

/** Numbers by their size, and all else as text. */
export function compareScalars(a: unknown, b: unknown): number {
  return typeof a === "number" && typeof b === "number" ? a - b : compareText(String(a), String(b));
}

/** Patterns over all of Unicode take milliseconds to compile, and most runs need none of them. */
export function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

export function startsWithLetter(text: string): boolean {
  return isAscii(text) ? /^[A-Za-z]/.test(text) : /^\p{L}/u.test(text);
}

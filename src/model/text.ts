import { distance } from "fastest-levenshtein";
import { jsonText } from "./json.js";
import { fileNameOf } from "./paths.js";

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

/** The nearest candidate, if it is near: one edit for every three letters, and three at most. */
export function nearName(word: string, candidates: readonly string[]): string | undefined {
  // A folder, an extension or an option's dashes make no two names alike.
  const { length } = plain(fileNameOf(word).replace(/(?<=.)\..*/, ""));
  let [best, fewest]: [string | undefined, number] = [undefined, Infinity];
  for (const candidate of candidates) {
    const edits = editsBetween(plain(word), plain(candidate));
    const isSingleLetter = Math.max(length, candidate.length) < 2;
    const allowed = isSingleLetter ? 0 : Math.min(Math.max(Math.floor(length / 3), 1), 3);
    if (edits <= allowed && edits < fewest) [best, fewest] = [candidate, edits];
  }
  return best;
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, "");
}

/** Two neighbouring letters in the wrong order count as one edit. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b ? 1 : edits;
}

/**
 * The candidate that `word` is probably a typo for. Stricter than `nearName`, as `word` may be
 * right.
 */
export function likelyMeant(word: string, candidates: readonly string[]): string | undefined {
  const best = nearName(word, candidates);
  const slips = word.length > 7 ? 2 : 1;
  return best && distance(word.toLowerCase(), best.toLowerCase()) <= slips ? best : undefined;
}

/** A sentence to append to a message; empty if no candidate is near. */
export function didYouMean(word: string, candidates: readonly string[]): string {
  const best = nearName(word, candidates);
  return best === undefined ? "" : ` Did you mean ${JSON.stringify(best)}?`;
}

/** A sentence to append to a message, which lists the valid names; empty if there are none. */
export function validNames(candidates: readonly string[], most = 12): string {
  const names = [...new Set(candidates)];
  if (names.length === 0) return "";
  return names.length === 1
    ? ` The only choice is ${names[0]}.`
    : ` Choose from ${listed(names, "or", most)}.`;
}

/** Offers a near name, or else lists the valid ones. */
export function offerNames(word: string, candidates: readonly string[], most?: number): string {
  return didYouMean(word, candidates) || validNames(candidates, most);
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

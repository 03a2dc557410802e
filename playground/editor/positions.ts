import type { ChangeSpec, Text } from "@codemirror/state";
import type { Place } from "../../src/model/diagnostic.js";

/** A quoted text, a word or one other character. */
const TOKEN = /^(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s:,{}[\]]+|.)/;
const MAX_TOKEN_LENGTH = 200;

/** The token at a place, which may lie past the end of a text that has changed since. */
export function rangeAt(doc: Text, place: Partial<Place>): { from: number; to: number } {
  const line = doc.line(Math.min(place.line ?? 1, doc.lines));
  const from = Math.min(line.from + (place.column ?? 1) - 1, line.to);
  const rest = doc.sliceString(from, Math.min(from + MAX_TOKEN_LENGTH, line.to));
  return { from, to: from + (TOKEN.exec(rest)?.[0].length ?? 0) };
}

/** Replaces only what lies between the common start and the common end. */
export function changeBetween(
  before: string,
  after: string,
): ChangeSpec & { from: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

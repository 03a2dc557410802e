import { closingQuote, keepDigits, rawJson, stringifyRaw, visitMembers } from "./digits.js";
import { fail } from "./errors.js";
import { parseJson, put, type Json, type JsonObject } from "./json.js";

/** Tells the values of a repeated key from one value that is an array. */
export const repeatedValues: WeakSet<object> = /* @__PURE__ */ new WeakSet();

export function isRepeated(value: unknown): value is unknown[] {
  return Array.isArray(value) && repeatedValues.has(value);
}

export function occurrences(value: unknown): unknown[] {
  return isRepeated(value) ? value : value === undefined ? [] : [value];
}

/** Like `occurrences`, and keeps the `digits` of a number whose key stands once. */
export function occurrencesWithDigits(value: unknown, digits: string | undefined): unknown[] {
  const values = occurrences(value);
  if (digits !== undefined) keepDigits(values, 0, digits);
  return values;
}

/** In valid JSON, finds where one of `keys`, in any letter case, stands again in its object. */
export function findRepeats(
  text: string,
  keys: readonly string[],
): { repeats: { key: string; start: number; end: number }[]; used: Set<string> } {
  const wanted = keys.map((key) => key.toLowerCase());
  const repeats: { key: string; start: number; end: number }[] = [];
  const used = new Set<string>();
  const seenByDepth: string[][] = [];
  let [start, end] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "{") seenByDepth.push([]);
    else if (character === "}") seenByDepth.pop();
    else if (character === '"') {
      start = at;
      at = closingQuote(text, at);
      end = at + 1;
    } else if (character === ":") {
      const token = text.slice(start, end);
      const key = token.includes("\\") ? String(JSON.parse(token)) : token.slice(1, -1);
      used.add(key);
      const seen = seenByDepth[seenByDepth.length - 1] ?? [];
      if (seen.includes(key)) repeats.push({ key, start, end });
      else if (wanted.includes(key.toLowerCase())) seen.push(key);
    }
  }
  return { repeats, used };
}

/** Gives what JSON.parse gives, but with every value where one of `keys` is repeated. */
export function readRepeatedKeys(text: string, keys: readonly string[]): unknown {
  const lastValuesOnly = parseJson(text);
  const { repeats, used } = findRepeats(text, keys);
  if (repeats.length === 0) return lastValuesOnly;
  // A repeat survives JSON.parse under a key of its own, and then joins the first value.
  const realKeys = new Map<string | number, string>();
  let [renamed, copied, count] = ["", 0, 0];
  for (const { key, start, end } of repeats) {
    do count++;
    while (used.has(`#${count}`));
    realKeys.set(`#${count}`, key);
    renamed += `${text.slice(copied, start)}"#${count}"`;
    copied = end;
  }
  const root = parseJson(renamed + text.slice(copied));
  visitMembers(root, (holder, placeholder, value) => {
    const key = realKeys.get(placeholder);
    if (key === undefined) return;
    const values = occurrences(holder[key]);
    values.push(value);
    repeatedValues.add(values);
    holder[key] = values;
    delete holder[placeholder];
  });
  return root;
}

/** Writes the key once for each value. */
export function putRepeated(json: JsonObject, key: string, values: Json[]): void {
  if (values.length > 1) {
    const text = values.map((value) => stringifyRaw(value)).join(`,${JSON.stringify(key)}:`);
    const expected = "at most one value (the serialize function repeats the key)";
    const raw = rawJson(text, () => fail(expected, values.length, key));
    put(json, key, raw);
  } else if (values[0] !== undefined) put(json, key, values[0]);
}

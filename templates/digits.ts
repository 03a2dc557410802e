import { type Json, parseJson } from "./json.js";

/** How the JSON text spelled a number, by the object or array that holds it and its key there. */
export const keptDigits = /* @__PURE__ */ new WeakMap<object, Map<string, string>>();

export function digitsOf(holder: unknown, key: string | number): string | undefined {
  return keptDigits.get(holder as object)?.get(String(key));
}

export function keepDigits(holder: object, key: string | number, digits: string): void {
  keptDigits.set(holder, (keptDigits.get(holder) ?? new Map()).set(String(key), digits));
}

/** Where the JSON string that opens at `start` has its closing quote, or the text ends. */
export function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - backslashes - 1) === 92) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/** Visits every member and element below `root`. A loop, since JSON can be deeper than the stack. */
export function visitMembers(
  root: unknown,
  visit: (holder: Record<string, unknown>, key: string | number, value: unknown) => void,
): void {
  const pending = [root];
  while (pending.length > 0) {
    const holder = pending.pop() as Record<string, unknown>;
    const keys = Array.isArray(holder) ? holder.keys() : Object.keys(holder);
    for (const key of keys) {
      const value = holder[key];
      if (typeof value === "object" && value !== null) pending.push(value);
      visit(holder, key, value);
    }
  }
}

/** Whether a token is a JSON number whose double may not tell how it was spelled. */
export function needsDigits(token: string, keep: "big" | "all"): boolean {
  const value = Number(token);
  const wanted =
    Math.abs(value) >= 1e15 || (keep === "all" && (token.length > 15 || String(value) !== token));
  return wanted && /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(token);
}

/** Moves such tokens to `tokens`, and leaves 1e20, 2e20, ... No other number is then that large. */
export function markNumbers(text: string, keep: "big" | "all", tokens: string[]): string {
  const numberToken = /[\d.eE+-]+/y;
  let marked = "";
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 34) at = closingQuote(text, at);
    else if (code === 45 || (code >= 48 && code <= 57)) {
      numberToken.lastIndex = at;
      numberToken.test(text);
      const token = text.slice(at, numberToken.lastIndex);
      if (needsDigits(token, keep)) {
        marked += `${text.slice(copied, at)}${tokens.push(token)}e20`;
        copied = at + token.length;
      }
      at += token.length - 1;
    }
  }
  return marked + text.slice(copied);
}

/** Gives what JSON.parse gives, and remembers the spelling of numbers that a double would change. */
export function readKeepingDigits(
  text: string,
  keep: "big" | "all",
  read: (text: string) => unknown = parseJson,
): unknown {
  if (keep === "big" && !/[:,[]\s*-?(?:\d{16}|[\d.]+[eE])/.test(text)) return read(text);
  const tokens: string[] = [];
  const marked = markNumbers(text, keep, tokens);
  if (tokens.length === 0) return read(text);
  let root: unknown[];
  try {
    root = [read(marked)];
  } catch {
    // Fails too, with an error that quotes the text as it was given.
    return read(text);
  }
  visitMembers(root, (holder, key, value) => {
    if (typeof value !== "number" || value < 1e20) return;
    const token = tokens[Math.round(value / 1e20) - 1] ?? "";
    holder[key] = Number(token);
    keepDigits(holder, key, token);
  });
  return root[0];
}

/** Whether an encoder's result goes straight into text, and so may hold raw JSON. */
export let writingExactly = false;

/** While that text is written: takes raw JSON, and gives the string that holds its place. */
export let holdPlace: ((text: string) => string) | undefined;

/** Stands for `text` itself where that can be written, and for the result of `plain` elsewhere. */
export function rawJson(text: string, plain: () => Json): Json {
  if (!writingExactly) return plain();
  return { toJSON: () => holdPlace?.(text) ?? plain() } as unknown as Json;
}

/** JSON.stringify, with raw JSON put in: not every runtime has JSON.rawJSON. */
export function stringifyRaw(json: Json, placeholder = "#raw"): string {
  const outer = holdPlace;
  const texts: string[] = [];
  holdPlace = (text) => {
    texts.push(text);
    return placeholder;
  };
  try {
    const written = JSON.stringify(json);
    if (texts.length === 0) return written;
    const pieces = written.split(`"${placeholder}"`);
    // One place too many means that the data holds the placeholder, so take another.
    if (pieces.length > texts.length + 1) return stringifyRaw(json, `#${Math.random()}`);
    return pieces.map((piece, index) => piece + (texts[index] ?? "")).join("");
  } finally {
    holdPlace = outer;
  }
}

/** Writes an encoder's result as text, with every digit and every repeated key. */
export function writeExactly(encode: () => Json): string {
  const outer = writingExactly;
  writingExactly = true;
  try {
    return stringifyRaw(encode());
  } finally {
    writingExactly = outer;
  }
}

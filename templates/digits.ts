import { parseJson, type Json } from "./json.js";

/** How the JSON text spelled a number, by the object or array that holds it and its key there. */
export const keptDigits: WeakMap<object, Map<string, string>> = /* @__PURE__ */ new WeakMap();

export function digitsOf(holder: unknown, key: string | number): string | undefined {
  return keptDigits.get(holder as object)?.get(String(key));
}

export function keepDigits(holder: object, key: string | number, digits: string): void {
  const kept = keptDigits.get(holder) ?? new Map<string, string>();
  keptDigits.set(holder, kept.set(String(key), digits));
}

/** A table's row is read as an object, which takes over the digits of its cells. */
export function copyDigits(cells: unknown[], row: object, columns: readonly string[]): void {
  for (const [index, column] of columns.entries()) {
    const digits = digitsOf(cells, index);
    if (digits !== undefined) keepDigits(row, column, digits);
  }
}

/** A copy for comparing, in which each number that a double rounds is its digits. */
export function withAllDigits<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).map(([key, item]: [string, unknown]) => {
    const digits = Number.isInteger(item) && !Number.isSafeInteger(item) && digitsOf(value, key);
    return [key, digits ? { digits } : withAllDigits(item)] as const;
  });
  return (
    Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries)
  ) as T;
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

/** Visits every member and element below `root`, in a loop: JSON can be deeper than the stack. */
export function visitMembers(
  root: unknown,
  visit: (holder: Record<string, unknown>, key: string | number, value: unknown) => void,
): void {
  const pending = [root];
  const reach = (holder: Record<string, unknown>, key: string | number, value: unknown): void => {
    if (typeof value === "object" && value !== null) pending.push(value);
    visit(holder, key, value);
  };
  while (pending.length > 0) {
    const holder = pending.pop() as Record<string, unknown>;
    if (Array.isArray(holder)) {
      for (let index = 0; index < holder.length; index++) reach(holder, index, holder[index]);
    } else {
      for (const key of Object.keys(holder)) reach(holder, key, holder[key]);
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

/** The tokens whose digits are needed, by where they start in the text. */
export function findNumbers(text: string, keep: "big" | "all"): Map<number, string> {
  // Passes over what needs no closer look. Without the bounds, long text overflows the stack.
  const ordinary =
    keep === "big"
      ? /(?:[^"\d-]+|"[^"\\]*(?:\\.[^"\\]*){0,20}"|-?\d{1,14}(?:\.\d+)?(?![\d.eE+-])){0,200}/y
      : /(?:[^"\d-]+|"[^"\\]*(?:\\.[^"\\]*){0,20}"|\d{1,14}(?![\d.eE+-])){0,200}/y;
  const numberToken = /[\d.eE+-]+/y;
  const found = new Map<number, string>();
  for (let at = 0; at < text.length;) {
    ordinary.lastIndex = numberToken.lastIndex = at;
    ordinary.test(text);
    if (ordinary.lastIndex > at) at = ordinary.lastIndex;
    else if (text[at] === '"') at = closingQuote(text, at) + 1;
    else {
      const token = numberToken.exec(text)?.[0] ?? "-";
      if (needsDigits(token, keep)) found.set(at, token);
      at += token.length;
    }
  }
  return found;
}

/**
 * Makes every number from 1e15 up stand for just one token, which `spellings` gives. A token that
 * is smaller, or shares its double with another, is replaced by an unused number of that size.
 */
export function markNumbers(
  text: string,
  keep: "big" | "all",
): { marked: string; spellings: Map<number, string> } {
  const spellings = new Map<number, string>();
  let [marked, copied, unused] = ["", 0, 1e15];
  for (const [at, token] of findNumbers(text, keep)) {
    let placeholder = Number(token);
    if (Math.abs(placeholder) < 1e15 || (spellings.get(placeholder) ?? token) !== token) {
      while (spellings.has(unused)) unused++;
      placeholder = unused;
      marked += text.slice(copied, at) + String(placeholder);
      copied = at + token.length;
    }
    spellings.set(placeholder, token);
  }
  return { marked: marked + text.slice(copied), spellings };
}

/** Gives what JSON.parse gives, and remembers the spelling of numbers that a double may change. */
export function readKeepingDigits(
  text: string,
  keep: "big" | "all",
  read: (text: string) => unknown = parseJson,
): unknown {
  const { marked, spellings } = markNumbers(text, keep);
  if (spellings.size === 0) return read(text);
  let root: unknown[];
  try {
    root = [read(marked)];
  } catch {
    // Fails too, with an error that quotes the text as it was given.
    return read(text);
  }
  visitMembers(root, (holder, key, value) => {
    const large = typeof value === "number" && Math.abs(value) >= 1e15;
    const token = large ? spellings.get(value) : undefined;
    if (token === undefined) return;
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

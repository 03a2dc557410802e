import { closingQuote } from "../../templates/digits.js";
import { MAX_DEPTH } from "./source.js";

/** What one pass over a value's text shows. It finds the end; a parser judges the rest. */
export interface Scan {
  /** `cut` is at a comma of the outermost value; `unfinished` is at the end of the text. */
  readonly stop: "end" | "cut" | "unfinished" | "malformed" | "tooDeep";
  /** Just past the character or string that stopped the scan. */
  readonly end: number;
  /** More than the parsed value has, if a key is repeated. */
  readonly keyCount: number;
  /** Of the outermost value. */
  readonly commaCount: number;
  /** The offsets of numbers that a double might not keep. */
  readonly longNumbers: readonly number[];
  /** Whether there are comments or trailing commas. */
  readonly isLoose: boolean;
}

/** Where to end a slice: at the first comma with this much text and this many members before it. */
export interface Cut {
  readonly length: number;
  readonly members: number;
}

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const SLASH = 0x2f;
const NINE = 0x39;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const LOWER_E = 0x65;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const LOWER_CASE_BIT = 0x20;

/** A double keeps any 15 digits. */
const SHORT_NUMBER = 15;

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w.+-]/.test(String.fromCharCode(code))),
);

/**
 * Scans the value at `start`. With `cut`, the character there opens an array or an object, or is a
 * comma that stands for its bracket.
 */
export function scanValue(text: string, start: number, cut?: Cut): Scan {
  const cutFrom = cut ? start + cut.length : text.length;
  const cutMembers = cut?.members ?? 0;
  const longNumbers: number[] = [];
  let commaCount = 0;
  let depth = cut ? 1 : 0;
  let at = start + depth;
  let keyCount = 0;
  let isLoose = false;
  let last: "open" | "comma" | "value" = "open";
  let stop: Scan["stop"] = "unfinished";

  while (at < text.length && stop === "unfinished") {
    const code = text.charCodeAt(at++);
    if (code <= SPACE) continue;
    if (code === COLON) {
      keyCount++;
      last = "open";
    } else if (code === COMMA) {
      if (last !== "value") stop = "malformed";
      else if (depth === 1 && ++commaCount >= cutMembers && at > cutFrom) stop = "cut";
      last = "comma";
    } else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) {
      if (last === "comma") isLoose = true;
      if (--depth <= 0) stop = "end";
      last = "value";
    } else if (code === SLASH) {
      const end = endOfComment(text, at - 1);
      if (end === undefined) stop = "malformed";
      else at = end;
      isLoose = true;
    } else if (last === "value") {
      // Or else one broken line would swallow the rest of a long file.
      stop = "malformed";
      if (code === QUOTE) at = Math.min(closingQuote(text, at - 1) + 1, text.length);
    } else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
      if (++depth > MAX_DEPTH) stop = "tooDeep";
      last = "open";
    } else if (code === QUOTE) {
      const quote = closingQuote(text, at - 1);
      at = Math.min(quote + 1, text.length);
      if (depth === 0 && quote < text.length) stop = "end";
      last = "value";
    } else if (IN_WORD[code] === 1) {
      const wordStart = at - 1;
      let hasExponent = false;
      for (; at < text.length; at++) {
        const next = text.charCodeAt(at);
        if (IN_WORD[next] !== 1) break;
        if ((next | LOWER_CASE_BIT) === LOWER_E) hasExponent = true;
      }
      if (code <= NINE && (hasExponent || at - wordStart > SHORT_NUMBER)) {
        longNumbers.push(wordStart);
      }
      if (depth === 0 && at < text.length) stop = "end";
      last = "value";
    } else {
      stop = "malformed";
    }
  }
  return { stop, end: at, keyCount, commaCount, longNumbers, isLoose };
}

const COMMENT = /\/(?:\/[^\r\n]*|\*[^]*?(?:\*\/|$)|$)/y;

/** An unclosed comment runs to the end of the text. */
function endOfComment(text: string, start: number): number | undefined {
  COMMENT.lastIndex = start;
  return COMMENT.test(text) ? COMMENT.lastIndex : undefined;
}

// Joined files leave byte-order marks between values, and JSON text sequences leave U+001E.
// eslint-disable-next-line no-control-regex
const GAP = /[ \t\r\n\ufeff\x1e]+|\/\/[^\r\n]*|\/\*[^]*?\*\/|(?:```|~~~)[^\r\n{[]*/y;

/** Passes over what may stand between values: space, comments and Markdown code fences. */
export function skipGap(text: string, start: number): number {
  let at = start;
  for (GAP.lastIndex = at; GAP.test(text);) at = GAP.lastIndex;
  return at;
}

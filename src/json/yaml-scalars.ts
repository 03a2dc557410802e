// The values of YAML scalars, for `common-yaml.ts`. Each function gives `undefined` for a spelling
// that is rare or wrong.
import type { Scalar } from "../model/json.js";

const WORDS = new Map<string, Scalar>([
  ...["true", "True", "TRUE"].map((word) => [word, true] as const),
  ...["false", "False", "FALSE"].map((word) => [word, false] as const),
  ...["null", "Null", "NULL", "~"].map((word) => [word, null] as const),
]);
const NUMBER =
  /^(?:[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?|0o[0-7]+|0x[\da-fA-F]+|[-+]?\.(?:inf|Inf|INF|nan|NaN|NAN))$/;

/** Text without quotes, by YAML's core schema. */
export function plainValue(text: string): Scalar | undefined {
  if (WORDS.has(text)) return WORDS.get(text);
  if (!NUMBER.test(text)) return text;
  return Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** In the space between two words, one line break stands for a space, and each further one for itself. */
export function folded(space: string): string {
  const breaks = space.split("\n").length - 1;
  return breaks === 0 ? space : "\n".repeat(breaks - 1) || " ";
}

const ESCAPES: Readonly<Record<string, string>> = {
  ...{ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" },
  ...{ N: "\u0085", _: "\u00a0", L: "\u2028", P: "\u2029" },
  ...{ " ": " ", '"': '"', "/": "/", "\\": "\\" },
};
const ESCAPE_OR_SPACE =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U000[\da-fA-F]{5}|\n *(?![ \n])|[^])|[ \n]{2,}|\n/g;

/** `token` includes its quotes. */
export function quotedValue(token: string): string | undefined {
  const text = token.slice(1, -1);
  if (!/['\\\n]/.test(text)) return text;
  if (token.startsWith("'")) return text.replaceAll("''", "'").replace(/[ \n]{2,}|\n/g, folded);
  let isKnown = true;
  const value = text.replace(ESCAPE_OR_SPACE, (found: string, at: number) => {
    if (!found.startsWith("\\")) return folded(found);
    if (found[1] === "\n" && !/[ \n]/.test(text.charAt(at + found.length))) return "";
    if (found.length > 2) return String.fromCodePoint(parseInt(found.slice(2), 16));
    isKnown &&= Object.hasOwn(ESCAPES, found.charAt(1));
    return ESCAPES[found.charAt(1)] ?? "";
  });
  return isKnown ? value : undefined;
}

/** Line breaks between two lines that are not indented further. */
const FOLDING_BREAKS = /(?<![^\n])([^ \t\n][^\n]*)(\n+)(?=[^ \t\n])/g;

/** The text under a header such as `|` or `>-`. `lines` are without their indentation. */
export function blockValue(header: string, lines: readonly string[]): string | undefined {
  const count = lines.findLastIndex((line) => line !== "") + 1;
  if (!lines[count - 1]?.trim()) return undefined;
  const literal = lines.slice(0, count).join("\n");
  const text = header.startsWith("|")
    ? literal
    : literal.replace(FOLDING_BREAKS, (_, line: string, breaks: string) => line + folded(breaks));
  if (header.includes("-")) return text;
  return text + "\n".repeat(header.includes("+") ? 1 + lines.length - count : 1);
}

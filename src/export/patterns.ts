import { compilePattern, matchesPattern } from "../model/pattern.js";

const SYNTAX = /[\\^$.*+?()[\]{}|]/g;
const TOKEN = /\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*\]|\{\d+(?:,\d*)?\}|[{}\]]/g;

/**
 * Validators compile patterns with Unicode rules, which refuse needless escapes and stray brackets.
 * A pattern that only the older rules allow is respelled, where that is enough.
 */
export function portablePattern(pattern: string): string {
  if (compilePattern(pattern)?.unicode) return pattern;
  const respelled = pattern.replace(TOKEN, (token) => {
    if (token.length === 1) return `\\${token}`;
    if (token.startsWith("[")) return respellClass(token);
    return token.startsWith("\\") ? respellEscape(token) : token;
  });
  return compilePattern(respelled)?.unicode ? respelled : pattern;
}

function respellEscape(escape: string): string {
  return /^\\[\\^$.*+?()[\]{}|/\dbBcdDfknrsStuvwWx]/.test(escape) ? escape : escape.slice(1);
}

function respellClass(text: string): string {
  // A dash beside `\w` and its like is no range.
  return text.replace(/\\[dsw]-|-(?=\\[dsw])|\\[\s\S]/gi, (token) => {
    if (token === "\\-") return token;
    return token.endsWith("-") ? `${token.slice(0, -1)}\\-` : respellEscape(token);
  });
}

/** Matches the keys that `pattern` matches, except `keys` and those that match one of `patterns`. */
export function patternExcept(
  pattern: string,
  keys: readonly string[],
  patterns: readonly string[] = [],
): string {
  const anywhere = (each: string): string => `[\\s\\S]*?(?:${portablePattern(each)})`;
  const excluded = [
    ...keys
      .filter((key) => matchesPattern(pattern, key))
      .map((key) => `${key.replace(SYNTAX, "\\$&")}$`),
    ...patterns.map(anywhere),
  ];
  return excluded.length === 0
    ? portablePattern(pattern)
    : `^(?!${excluded.join("|")})${anywhere(pattern)}`;
}

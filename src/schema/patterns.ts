import { compilePattern } from "../model/pattern.js";

/** Without Unicode rules these compile, but as plain letters. */
const MISREAD = /\\[pP]\{|\\[AzZ]/;

const TOKEN =
  /\[\^?(?:\\.|[^\]\\])*\]|\\(?:[pP]\{.*?\}|k<\w+>|u\w{4}|x\w\w|.)|\(\?(?:-?[is]+[:)]|P?<\w+>|>)|(?:[*+?]|\{\d+,?\d*\})[+?]?|./gsu;
const CLASS_TOKEN = /\\[dswDSW]-|\\(?:[pP]\{.*?\}|u\w{4}|x\w\w|.)|[a-z]-[a-z]|[A-Z]-[A-Z]|./gsu;

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["\\A", "^"],
  ["\\z", "$"],
  ["\\Z", "$"],
  ["(?>", "(?:"],
  ["{", "\\{"],
  ["}", "\\}"],
  ["]", "\\]"],
]);

/**
 * A pattern as JavaScript spells it, if it can. Schemas are often written for the engines of Go,
 * Java or Python. Atomic groups and possessive quantifiers become plain ones, which match no less.
 */
export function javaScriptPattern(pattern: string): string | undefined {
  const compiled = compilePattern(pattern);
  if (compiled && (compiled.unicode || !MISREAD.test(pattern))) return pattern;
  const respelled = respell(pattern);
  if (compilePattern(respelled)) return respelled;
  return compiled && pattern;
}

function respell(pattern: string): string {
  const outerFlags: string[] = [];
  let flags = "";
  return pattern.replace(TOKEN, (token) => {
    const [, minus, letters = "", end] = /^\(\?(-?)([is]+)([:)])$/.exec(token) ?? [];
    if (token.startsWith("(") && end !== ")") outerFlags.push(flags);
    if (token === ")") flags = outerFlags.pop() ?? flags;
    if (end === undefined) return respellToken(token, flags);
    flags = minus ? [...flags].filter((flag) => !letters.includes(flag)).join("") : flags + letters;
    return end === ":" ? "(?:" : "";
  });
}

function respellToken(token: string, flags: string): string {
  const known = SPELLINGS.get(token);
  if (known !== undefined) return known;
  if (token.startsWith("["))
    return token.replace(CLASS_TOKEN, (part) => respellInClass(part, flags.includes("i")));
  if (token.startsWith("\\")) return token === "\\-" ? "-" : withoutNeedlessEscape(token);
  if (token.startsWith("(?P")) return token.replace("P", "");
  if (token === "." && flags.includes("s")) return "[^]";
  if (token.length > 1) return token.replace(/\+$/, "");
  return flags.includes("i") && otherCase(token) ? `[${token}${otherCase(token)}]` : token;
}

function respellInClass(part: string, ignoresCase: boolean): string {
  if (/^\\[dsw]-$/i.test(part)) return part.replace("-", "\\-");
  if (part.startsWith("\\")) return withoutNeedlessEscape(part);
  return ignoresCase ? part + otherCase(part) : part;
}

function withoutNeedlessEscape(escape: string): string {
  return /^\\[ !"#%&',:;<=>@_`~]$/.test(escape) ? escape.slice(1) : escape;
}

/** Empty for what has no other case of the same length. */
function otherCase(text: string): string {
  const other = text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase();
  return other !== text && other.length === text.length ? other : "";
}

import { patternTokens, unquotedToken } from "../../../templates/dates.js";
import { listed, quoted } from "../../model/text.js";

/** From the largest unit to the smallest. */
const UNITS = [
  { name: "year", tokens: ["yyyy"] },
  { name: "month", tokens: ["MM", "M", "MMM"] },
  { name: "day", tokens: ["dd", "d"] },
  { name: "hour", tokens: ["HH"] },
  { name: "minute", tokens: ["mm"] },
  { name: "second", tokens: ["ss"] },
  { name: "millisecond", tokens: ["SSS"] },
];

export const PATTERN_FIELDS = UNITS.flatMap((unit) => unit.tokens);

/** Why dates could not be read back through this pattern, with the remedy. */
export function patternProblem(pattern: string): string | undefined {
  const tokens = patternTokens(pattern);
  const problem = spellingProblem(tokens) ?? unitProblem(tokens) ?? widthProblem(tokens);
  return problem && `The pattern ${quoted(pattern)} ${problem}`;
}

function spellingProblem(tokens: readonly string[]): string | undefined {
  if (tokens.includes("'")) return "leaves a quote open. Close it, or write '' for an apostrophe.";
  const unknown = tokens.find(
    (token) => /^[A-Za-z]/.test(token) && !PATTERN_FIELDS.includes(token),
  );
  if (unknown === undefined) return undefined;
  const fields = listed(PATTERN_FIELDS, "or", PATTERN_FIELDS.length);
  return `has no field ${unknown}. Use ${fields}, and quote plain letters: '${unknown}'.`;
}

function unitProblem(tokens: readonly string[]): string | undefined {
  const counts = UNITS.map((unit) => tokens.filter((token) => unit.tokens.includes(token)).length);
  for (const [index, unit] of UNITS.entries()) {
    const [count = 0, ...smaller] = counts.slice(index);
    if (count > 1) return `has the ${unit.name} more than once. Keep one.`;
    if (count === 0 && (index === 0 || smaller.some((other) => other > 0))) {
      return `lacks the ${unit.name}. Add ${listed(unit.tokens)}.`;
    }
  }
  return undefined;
}

function widthProblem(tokens: readonly string[]): string | undefined {
  const startsWithDigit = (token: string): boolean =>
    PATTERN_FIELDS.includes(token) ? token !== "MMM" : /^\d/.test(unquotedToken(token));
  const open = tokens.find(
    (token, index) => (token === "M" || token === "d") && startsWithDigit(tokens[index + 1] ?? ""),
  );
  return open && `has digits right after ${open}, whose width varies. Use ${open}${open}.`;
}

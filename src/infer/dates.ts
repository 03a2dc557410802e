import { canDecode } from "../../templates/unions.js";
import type { Note } from "../model/annotations.js";
import { formatWord } from "../model/selector.js";
import { quoted } from "../model/text.js";
import { BUILT_INS, runReader } from "../sidecar/converters/index.js";
import { suggestion } from "./notes.js";

const LOOKS_LIKE_DATE =
  /^(\d{4}[-/]\d\d[-/]\d\d([T ]\d|$)|\d\d[./]\d\d[./]\d{4}$|\/Date\(-?\d|(Mon|Tue|Wed|Thu|Fri|Sat|Sun),? \w+ \w+ .*\d\d:\d\d)/;

const CANDIDATES: readonly (readonly [use: string, options: Readonly<Record<string, string>>])[] = [
  ["date", {}],
  ["dateTime", {}],
  ["dateTime", { assumeZone: "Z" }],
  ["msDate", {}],
  ...["dd.MM.yyyy", "yyyy/MM/dd", "dd/MM/yyyy", "MM/dd/yyyy"].map(
    (pattern) => ["date", { pattern }] as const,
  ),
];

/**
 * Suggests the converter that reads all of these dates, unless their order of day and month is
 * ambiguous.
 */
export function suggestForDates(seen: readonly string[]): Note | undefined {
  if (!seen.every((text) => LOOKS_LIKE_DATE.test(text))) return undefined;
  const [first, second] = CANDIDATES.filter(([use, options]) => {
    const converter = BUILT_INS[use]?.resolve({ ...options }, ["string"]);
    return (
      typeof converter === "object" &&
      seen.every((text) => canDecode(text, () => runReader(converter, text)))
    );
  });
  const evidence = quoted(seen[0]);
  // Never guess between day first and month first.
  if (!first || second?.[1].pattern)
    return suggestion(
      'Dates that stay text, and need a "pattern" or a converter of your own',
      undefined,
      evidence,
    );
  const options = Object.entries(first[1]).map(
    ([name, value]) => `, ${name}: ${formatWord(value)}`,
  );
  const setting = options.length > 0 ? `{ use: ${first[0]}${options.join("")} }` : first[0];
  return suggestion("Dates that stay text", `convert: ${setting}`, evidence);
}

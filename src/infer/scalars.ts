import { isDateTime } from "../../templates/dates.js";
import { canDecode } from "../../templates/unions.js";
import type { Note } from "../model/annotations.js";
import { distinct } from "../model/collections.js";
import type { Json } from "../model/json.js";
import { formatWord } from "../model/selector.js";
import type { NumberShape, StringShape } from "../model/shape.js";
import { quoted } from "../model/text.js";
import { BUILT_INS, runReader } from "../sidecar/converters/index.js";
import { FORMATS } from "../sidecar/formats.js";
import { decision, suggestion } from "./notes.js";
import type { Nesting } from "./pass.js";
import { areQuantities, isVocabulary } from "./text-evidence.js";

/** Unix times from 2001 to 2103, in seconds. */
const UNIX_RANGE = [1e9, 4.2e9] as const;

/** With a zone, and nothing that a Date would lose: no leap second, and at most milliseconds. */
const EXACT_DATE_TIME =
  /^(?!0000-01-01|9999-12-31.*-\d\d:\d\d$)\d{4}-\d\d-\d\dT\d\d:\d\d:[0-5]\d(\.\d{1,3})?(Z|[+-]\d\d:\d\d)$/i;

const DETECTED_FORMATS = [
  ["date", /^\d{4}-/],
  ["uuid", /^.{8}-/],
  ["uri", /^https?:\/\//],
  ["email", /@/],
] as const;

/** The format of date-times that stay text, since a Date would lose something of them. */
export const PRECISE_DATE_TIME = "precise-date-time";

export function stringShape(seen: readonly string[], nesting: Nesting = {}): StringShape {
  if (seen.every((text) => EXACT_DATE_TIME.test(text) && isDateTime(text))) {
    const evidence = `every value is an RFC 3339 date-time, such as ${quoted(seen[0])}`;
    const notes = [decision("date", evidence, "convert: string")];
    return { kind: "string", format: "date-time", seen, notes };
  }
  if (seen.every((text) => /^\d{4}-/.test(text) && isDateTime(text))) {
    const note = suggestForDates(seen);
    if (note?.rule) return { kind: "string", format: PRECISE_DATE_TIME, seen, notes: [note] };
  }
  const format = DETECTED_FORMATS.find(
    ([name, start]) =>
      seen.every((text) => start.test(text)) &&
      distinct(seen).every((text) => FORMATS[name]?.test(text)),
  )?.[0];
  const note = suggestForDates(seen) ?? suggestForGaps(seen) ?? suggestForText(seen, nesting);
  return { kind: "string", format, seen, notes: note && [note] };
}

function suggestForGaps(seen: readonly string[]): Note | undefined {
  const dates = seen.includes("") ? seen.filter((text) => text !== "") : [];
  return dates.length > 0 && dates.every((text) => LOOKS_LIKE_DATE.test(text))
    ? suggestion("Empty text in place of a date", 'nullValues: [""]', quoted(dates[0]))
    : undefined;
}

function suggestForText(seen: readonly string[], nesting: Nesting): Note | undefined {
  if (areQuantities(seen, nesting.name))
    return suggestion("Numbers that stay text", "convert: number", quoted(seen[0]));
  if (seen.every((text) => /^\{\s*"[^]*\}$/.test(text)))
    return suggestion("JSON inside text", "convert: json", quoted(seen[0]));
  if (!isVocabulary(seen, nesting)) return undefined;
  const shown = distinct(seen).slice(0, 4).map(quoted).join(", ");
  // Samples never show that a list is complete.
  return suggestion("Text with few distinct values", "as: enum, fallback: true", shown);
}

export function numberShape(seen: readonly Json[], key: string | undefined): NumberShape {
  const big = seen.find((value) => typeof value === "bigint");
  if (big === undefined) return { kind: "number", seen, notes: suggestForTime(seen, key ?? "") };
  if (seen.every((value) => typeof value === "bigint" || Number.isSafeInteger(value))) {
    const note = decision("bigint", `${big} is not a safe integer`, "convert: string");
    return { kind: "number", big: true, seen, notes: [note] };
  }
  const topic = "Big integers beside fractions, which a double rounds";
  return { kind: "number", seen, notes: [suggestion(topic, "convert: decimal", String(big))] };
}

function suggestForTime(seen: readonly Json[], key: string): Note[] | undefined {
  if (!/(_at|At|time|timestamp|date|created|updated|modified|expires|_utc|^ts)$/i.test(key))
    return undefined;
  const isWithin = (scale: number): boolean =>
    seen.every(
      (value) => Number(value) >= UNIX_RANGE[0] * scale && Number(value) <= UNIX_RANGE[1] * scale,
    );
  const converter = isWithin(1) ? "unixSeconds" : isWithin(1000) ? "unixMillis" : undefined;
  const topic = "Numbers that look like times";
  return converter && [suggestion(topic, `convert: ${converter}`, String(seen[0]))];
}

const LOOKS_LIKE_DATE =
  /^(\d{4}[-/]\d\d[-/]\d\d([T ]\d|$)|\d\d[./]\d\d[./]\d{4}$|\/Date\(-?\d|(Mon|Tue|Wed|Thu|Fri|Sat|Sun),? \w+ \w+ .*\d\d:\d\d)/;

const DATE_CONVERTERS: readonly (readonly [
  use: string,
  options: Readonly<Record<string, string>>,
])[] = [
  ["date", {}],
  ["dateTime", {}],
  ["dateTime", { assumeZone: "Z" }],
  ["msDate", {}],
  ...["dd.MM.yyyy", "yyyy/MM/dd", "dd/MM/yyyy", "MM/dd/yyyy"].map(
    (pattern) => ["date", { pattern }] as const,
  ),
];

/** Suggests a converter that reads all of these dates, if there is no doubt which. */
function suggestForDates(seen: readonly string[]): Note | undefined {
  if (!seen.every((text) => LOOKS_LIKE_DATE.test(text))) return undefined;
  const [first, second] = DATE_CONVERTERS.filter(([use, options]) => {
    const converter = BUILT_INS[use]?.resolve({ ...options }, ["string"]);
    return (
      typeof converter === "object" &&
      seen.every((text) => canDecode(text, () => runReader(converter, text)))
    );
  });
  const evidence = quoted(seen[0]);
  // Never guess between day first and month first.
  const unclear = 'Dates that stay text, and need a "pattern" or a converter of your own';
  if (!first || second?.[1].pattern) return suggestion(unclear, undefined, evidence);
  const options = Object.entries(first[1]).map(
    ([name, value]) => `, ${name}: ${formatWord(value)}`,
  );
  const setting = options.length > 0 ? `{ use: ${first[0]}${options.join("")} }` : first[0];
  return suggestion("Dates that stay text", `convert: ${setting}`, evidence);
}

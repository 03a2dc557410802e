import { isDateTime } from "../../templates/dates.js";
import type { Note } from "../model/annotations.js";
import { distinct } from "../model/collections.js";
import type { Json } from "../model/json.js";
import type { NumberShape, StringShape } from "../model/shape.js";
import { quoted } from "../model/text.js";
import { FORMATS } from "../sidecar/formats.js";
import { suggestForDates } from "./dates.js";
import { decision, suggestion } from "./notes.js";

/**
 * `as: enum` is suggested for at most this many distinct strings, each seen this often on average.
 */
const MAX_ENUM_VALUES = 8;
const MIN_ENUM_REPEATS = 5;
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

const TEXT_SUGGESTIONS: readonly (readonly [RegExp, topic: string, rule: string])[] = [
  [/^-?(0|[1-9]\d{0,14})(\.\d+)?$/, "Numbers that stay text", "convert: number"],
  [/^\{\s*"[^]*\}$/, "JSON inside text", "convert: json"],
];

export function stringShape(seen: readonly string[], key: string | undefined): StringShape {
  if (seen.every((text) => EXACT_DATE_TIME.test(text) && isDateTime(text))) {
    const evidence = `every value is an RFC 3339 date-time, such as ${quoted(seen[0])}`;
    const notes = [decision("date", evidence, "convert: string")];
    return { kind: "string", format: "date-time", seen, notes };
  }
  const format = DETECTED_FORMATS.find(
    ([name, start]) =>
      seen.every((text) => start.test(text)) &&
      distinct(seen).every((text) => FORMATS[name]?.test(text)),
  )?.[0];
  const note = suggestForDates(seen) ?? suggestForText(seen, key ?? "");
  return { kind: "string", format, seen, notes: note && [note] };
}

function suggestForText(seen: readonly string[], key: string): Note | undefined {
  const isIdentifier =
    /(^|[_-]|(?=[A-Z]))(id|ids|str|code|zip|phone|version|number|no|num|last4)$/i.test(key);
  const match = TEXT_SUGGESTIONS.find(([form]) => seen.every((text) => form.test(text)));
  if (match) {
    const [, topic, rule] = match;
    return isIdentifier && rule === "convert: number"
      ? undefined
      : suggestion(topic, rule, quoted(seen[0]));
  }
  if (seen.length < 2 * MIN_ENUM_REPEATS) return undefined;
  const values = new Set<string>();
  for (const text of seen)
    if (values.add(text).size > MAX_ENUM_VALUES || !/^[A-Za-z][\w -]{0,29}$/.test(text))
      return undefined;
  if (values.size < 2 || seen.length < values.size * MIN_ENUM_REPEATS) return undefined;
  const shown = [...values].slice(0, 4).map(quoted).join(", ");
  return suggestion("Text with few distinct values", "as: enum", shown);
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

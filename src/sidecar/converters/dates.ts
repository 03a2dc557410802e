import type { HelperName } from "../../../build/helpers.js";
import { clockMinutes } from "../../../templates/dates.js";
import { quoted } from "../../model/text.js";
import {
  call,
  NUMBER_OR_TEXT,
  TEXT,
  textOption,
  writerFor,
  type BuiltIn,
  type BuiltInOption,
  type Conversion,
} from "./built-in.js";
import { PATTERN_FIELDS, patternProblem } from "./date-pattern.js";

const PATTERN: BuiltInOption = {
  description: `The layout, such as dd.MM.yyyy. Its fields are ${PATTERN_FIELDS.join(", ")}; MMM is Jan to Dec. Other letters go in single quotes.`,
  type: "string",
};

export const dateTime: BuiltIn = {
  description: "RFC 3339 text as a Date: the instant, cut to milliseconds and written in UTC.",
  options: {
    assumeZone: {
      description: "The zone of text that names none: Z, or an offset such as +02:00.",
      type: "string",
    },
    pattern: PATTERN,
  },
  appliesTo: TEXT,
  resolve(options) {
    const zone = textOption(options, "assumeZone");
    const offset = offsetMinutes(zone ?? "Z");
    if (Number.isNaN(offset)) {
      return `assumeZone cannot be ${quoted(zone)}. Use Z, or an offset such as "+02:00".`;
    }
    const pattern = textOption(options, "pattern");
    if (pattern !== undefined) return byPattern(pattern, offset);
    const read = zone === undefined ? call("dateTime") : call("dateTimeAssuming", zone);
    const write = call("writeDateTime");
    return { type: "Date", read, write, format: "date-time" };
  },
};

export const date: BuiltIn = {
  description: "A day such as 2024-03-01, as a Date at UTC midnight.",
  options: { pattern: PATTERN },
  appliesTo: TEXT,
  resolve(options) {
    const pattern = textOption(options, "pattern");
    if (pattern !== undefined) return byPattern(pattern, 0);
    const [read, write] = [call("calendarDate"), call("writeCalendarDate")];
    return { type: "Date", read, write, format: "date" };
  },
};

export const unixSeconds = sinceEpoch(
  "Seconds",
  "unixSeconds",
  "writeUnixSeconds",
  "writeUnixSecondsText",
);

export const unixMillis = sinceEpoch(
  "Milliseconds",
  "unixMillis",
  "epochMillis",
  "writeUnixMillisText",
);

export const msDate: BuiltIn = {
  description: "Microsoft's /Date(1476175770028+0200)/ as a Date, written without the offset.",
  appliesTo: TEXT,
  resolve: () => ({ type: "Date", read: call("msDate"), write: call("writeMsDate") }),
};

function offsetMinutes(zone: string): number {
  if (zone === "Z") return 0;
  if (!/^[+-]\d\d:\d\d$/.test(zone)) return NaN;
  return clockMinutes(zone, 1) * (zone.startsWith("-") ? -1 : 1);
}

function byPattern(pattern: string, offset: number): Conversion | string {
  const args = offset === 0 ? [pattern] : [pattern, offset];
  const [read, write] = [call("patternDate", ...args), call("writePatternDate", ...args)];
  return patternProblem(pattern) ?? { type: "Date", read, write };
}

function sinceEpoch(
  unit: string,
  read: HelperName,
  number: HelperName,
  string: HelperName,
): BuiltIn {
  return {
    description: `${unit} since 1970, in a number or numeric text, as a Date.`,
    appliesTo: NUMBER_OR_TEXT,
    resolve: (_, wire) => ({
      type: "Date",
      read: call(read),
      ...writerFor(wire, { number: call(number), string: call(string) }),
    }),
  };
}

import type { HelperName } from "../../../build/helpers.js";
import { clockMinutes } from "../../../templates/dates.js";
import type { BuiltInConverter } from "../../model/converter.js";
import { quoted } from "../../model/text.js";
import {
  call,
  NUMBER_OR_TEXT,
  TEXT,
  textOption,
  writerFor,
  type BuiltIn,
  type BuiltInOption,
} from "./built-in.js";
import { PATTERN_FIELDS, patternProblem } from "./date-pattern.js";

const DATE_AS_TEXT = { origin: "builtIn", type: "Date", reads: TEXT, writes: "string" } as const;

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
    if (pattern !== undefined) return byPattern("dateTime", pattern, offset);
    const read = zone === undefined ? call("dateTime") : call("dateTimeAssuming", zone);
    const write = call("writeDateTime");
    return { ...DATE_AS_TEXT, name: "dateTime", read, write, format: "date-time" };
  },
};

export const date: BuiltIn = {
  description: "A day such as 2024-03-01, as a Date at UTC midnight.",
  options: { pattern: PATTERN },
  appliesTo: TEXT,
  resolve(options) {
    const pattern = textOption(options, "pattern");
    if (pattern !== undefined) return byPattern("date", pattern, 0);
    const [read, write] = [call("calendarDate"), call("writeCalendarDate")];
    return { ...DATE_AS_TEXT, name: "date", read, write, format: "date" };
  },
};

export const unixSeconds = sinceEpoch("unixSeconds", "Seconds", {
  number: "writeUnixSeconds",
  string: "writeUnixSecondsText",
});

export const unixMillis = sinceEpoch("unixMillis", "Milliseconds", {
  number: "epochMillis",
  string: "writeUnixMillisText",
});

export const msDate: BuiltIn = {
  description: "Microsoft's /Date(1476175770028+0200)/ as a Date, written without the offset.",
  options: {},
  appliesTo: TEXT,
  resolve: () => ({
    ...DATE_AS_TEXT,
    name: "msDate",
    read: call("msDate"),
    write: call("writeMsDate"),
  }),
};

function offsetMinutes(zone: string): number {
  if (zone === "Z") return 0;
  if (!/^[+-]\d\d:\d\d$/.test(zone)) return NaN;
  return clockMinutes(zone, 1) * (zone.startsWith("-") ? -1 : 1);
}

function byPattern(name: string, pattern: string, offset: number): BuiltInConverter | string {
  const args = offset === 0 ? [pattern] : [pattern, offset];
  const [read, write] = [call("patternDate", ...args), call("writePatternDate", ...args)];
  return patternProblem(pattern) ?? { ...DATE_AS_TEXT, name, read, write };
}

function sinceEpoch(
  name: HelperName,
  unit: string,
  writers: Record<"number" | "string", HelperName>,
): BuiltIn {
  return {
    description: `${unit} since 1970, in a number or numeric text, as a Date.`,
    options: {},
    appliesTo: NUMBER_OR_TEXT,
    resolve: (_, wire) => ({
      origin: "builtIn",
      name,
      type: "Date",
      reads: NUMBER_OR_TEXT,
      read: call(name),
      ...writerFor(wire, { number: call(writers.number), string: call(writers.string) }),
    }),
  };
}

import { fail, type PathKey } from "./errors.js";
import { numberIn } from "./numbers.js";

/** Milliseconds since 1970, or NaN for a day that does not exist. */
export function utcMidnight(year: number, month: number, day: number): number {
  if (month < 1 || month > 12 || day < 1) return NaN;
  // Date.UTC takes the years 0 to 99 for 1900 to 1999. The calendar repeats after 400 years.
  const time = Date.UTC(year + 400, month - 1, day);
  if (day > 28 && time >= Date.UTC(year + 400, month, 1)) return NaN;
  return time - 146_097 * 86_400_000;
}

export function twoDigits(text: string, at: number): number {
  return (text.charCodeAt(at) - 48) * 10 + text.charCodeAt(at + 1) - 48;
}

/** The `hh:mm` at a place in the text as minutes, or NaN if no clock shows it. */
export function clockMinutes(text: string, at: number): number {
  const hours = twoDigits(text, at);
  const minutes = twoDigits(text, at + 3);
  return hours < 24 && minutes < 60 ? hours * 60 + minutes : NaN;
}

/** RFC 3339 text as milliseconds since 1970, or NaN. */
export function instantOf(text: string): number {
  if (!/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/i.test(text)) return NaN;
  const inUtc = text[text.length - 1] === "Z" || text[text.length - 1] === "z";
  const zoneAt = text.length - (inUtc ? 1 : 6);
  const offset = inUtc ? 0 : clockMinutes(text, zoneAt + 1) * (text[zoneAt] === "-" ? -1 : 1);
  const minutes = clockMinutes(text, 11) - offset;
  const seconds = twoDigits(text, 17);
  // A leap second can only end a UTC day. A Date has none, so it reads as the second after it.
  if (seconds > ((minutes + 1) % 1440 === 0 ? 60 : 59)) return NaN;
  let millis = 0;
  for (let at = 20; at < 23; at++) {
    millis = millis * 10 + (at < zoneAt ? text.charCodeAt(at) - 48 : 0);
  }
  const year = twoDigits(text, 0) * 100 + twoDigits(text, 2);
  const midnight = utcMidnight(year, twoDigits(text, 5), twoDigits(text, 8));
  return midnight + (minutes * 60 + seconds) * 1000 + millis;
}

export function isDateTime(value: unknown): boolean {
  return typeof value === "string" && !Number.isNaN(instantOf(value));
}

export function dateTime(value: unknown, key?: PathKey): Date {
  const time = typeof value === "string" ? instantOf(value) : NaN;
  return Number.isNaN(time) ? fail("an RFC 3339 date-time", value, key) : new Date(time);
}

export function writeDateTime(value: Date, key?: PathKey): string {
  const year = value.getUTCFullYear();
  if (year !== -1 && year !== 10_000) return utcText(value, key);
  // An offset can put an instant just outside the years 0 to 9999, and only an offset can say so.
  const shifted = new Date(value.getTime() + (year < 0 ? 86_340_000 : -86_340_000));
  return utcText(shifted, key).replace("Z", year < 0 ? "+23:59" : "-23:59");
}

export function utcText(value: Date, key?: PathKey): string {
  const year = value.getUTCFullYear();
  if (year >= 0 && year <= 9999) return value.toISOString();
  return fail("a valid Date with a year from 0 to 9999", year, key);
}

/** Text without a zone of its own is in `zone`. As in SQL, a space may stand for the T. */
export function dateTimeAssuming(value: unknown, key: PathKey, zone: string): Date {
  const text = typeof value === "string" ? value.replace(" ", "T") : "";
  const time = instantOf(/(?:Z|[+-]\d\d:\d\d)$/i.test(text) ? text : text + zone);
  return Number.isNaN(time) ? fail("a date-time", value, key) : new Date(time);
}

export function calendarDate(value: unknown, key?: PathKey): Date {
  const time = typeof value === "string" ? instantOf(`${value}T00:00:00Z`) : NaN;
  return Number.isNaN(time) ? fail("a date as yyyy-MM-dd", value, key) : new Date(time);
}

export function writeCalendarDate(value: Date, key?: PathKey): string {
  return utcText(value, key).slice(0, 10);
}

export function monthNames(): string[] {
  return ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
}

/** Splits a date pattern into quoted text, runs of one letter, and other characters. */
export function patternTokens(pattern: string): string[] {
  return pattern.match(/'(?:[^']|'')*'|([A-Za-z])\1*|[\s\S]/g) ?? [];
}

/** Drops the quotes from a token. Two in a row stand for one. */
export function unquotedToken(token: string): string {
  return token.replace(/''?/g, (quotes) => quotes.slice(1));
}

/** The numbers in the text, by their letter in the pattern. Empty if the text does not fit. */
export function patternFields(text: string, pattern: string): Record<string, number> {
  const fields: Record<string, number> = {};
  let rest = text;
  for (const token of patternTokens(pattern)) {
    let part = unquotedToken(token);
    if (token === "MMM") {
      part = rest.slice(0, 3);
      fields[token.charAt(0)] =
        monthNames().findIndex((name) => name.toLowerCase() === part.toLowerCase()) + 1;
    } else if (/^[A-Za-z]/.test(token)) {
      part = rest.slice(0, Math.max(token.length, 2)).replace(/\D[\s\S]*/, "");
      if (part.length < token.length) return {};
      fields[token.charAt(0)] = Number(part);
    }
    if (!rest.startsWith(part)) return {};
    rest = rest.slice(part.length);
  }
  return rest === "" ? fields : {};
}

/** `offset` is how many minutes the text is ahead of UTC. */
export function patternDate(value: unknown, key: PathKey, pattern: string, offset = 0): Date {
  const fields = typeof value === "string" ? patternFields(value, pattern) : {};
  const { y = NaN, M = 1, d = 1, H = 0, m = 0, s = 0, S = 0 } = fields;
  const time = utcMidnight(y, M, d) + ((H * 60 + m - offset) * 60 + s) * 1000 + S;
  const valid = H < 24 && m < 60 && s < 60 && !Number.isNaN(time);
  return valid ? new Date(time) : fail(`a date as ${pattern}`, value, key);
}

export function writePatternDate(value: Date, key: PathKey, pattern: string, offset = 0): string {
  const local = new Date(value.getTime() + offset * 60_000);
  const [yyyy, MM, dd, HH, mm, ss, SSS] = utcText(local, key).split(/\D/);
  const [M, d, MMM] = [Number(MM), Number(dd), monthNames()[local.getUTCMonth()]];
  const fields: Record<string, string | number | undefined> = {
    yyyy,
    MMM,
    MM,
    M,
    dd,
    d,
    HH,
    mm,
    ss,
    SSS,
  };
  return patternTokens(pattern)
    .map((token) => fields[token] ?? unquotedToken(token))
    .join("");
}

export function epochMillis(value: Date, key?: PathKey): number {
  const time = value.getTime();
  return Number.isNaN(time) ? fail("a valid Date", time, key) : time;
}

export function unixMillis(value: unknown, key?: PathKey): Date {
  const time = Math.floor(numberIn(value));
  return Math.abs(time) <= 8.64e15 ? new Date(time) : fail("milliseconds since 1970", value, key);
}

export function writeUnixMillisText(value: Date, key?: PathKey): string {
  return String(epochMillis(value, key));
}

export function unixSeconds(value: unknown, key?: PathKey): Date {
  const seconds = numberIn(value);
  // Cuts to milliseconds. Math.floor would not do: 1.001 * 1000 is just below 1001.
  const nearest = Math.round(seconds * 1000);
  const time = nearest / 1000 > seconds ? nearest - 1 : nearest;
  return Math.abs(time) <= 8.64e15 ? new Date(time) : fail("seconds since 1970", value, key);
}

export function writeUnixSeconds(value: Date, key?: PathKey): number {
  return epochMillis(value, key) / 1000;
}

export function writeUnixSecondsText(value: Date, key?: PathKey): string {
  return String(writeUnixSeconds(value, key));
}

/** The number is in UTC already: an offset only tells where the sender was. */
export function msDate(value: unknown, key?: PathKey): Date {
  const match =
    typeof value === "string" ? /^\/Date\((-?\d+)(?:[+-]\d{4})?\)\/$/.exec(value) : null;
  const time = Number(match?.[1]);
  return Math.abs(time) <= 8.64e15 ? new Date(time) : fail("/Date(milliseconds)/", value, key);
}

export function writeMsDate(value: Date, key?: PathKey): string {
  return `/Date(${epochMillis(value, key)})/`;
}

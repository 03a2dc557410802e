// Made-up text and numbers, of the same form as real ones:
//
//   "ann@corp.example" -> "vub@lisa.dorenap"    "2031-03-09" -> "2007-11-04"    987654 -> 310482
//
// They come from a fixed sequence, not from the originals, so nothing can be computed back from
// them. Inference compares values, so equal originals get equal stand-ins, and others different ones.

import { cached } from "../model/collections.js";
import { isAscii } from "../model/text.js";

/** Short forms have few stand-ins. After this many tries, two originals may share one. */
const MAX_TRIES = 30;

const WORD = /[\p{L}\p{N}\p{M}\p{So}\p{Co}\p{Cn}]+/gu;
const NUMERAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const SCHEME = /^(https?|wss?|s?ftp|file|mailto|tel|urn|data):/;
const MONTH = /\b(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\b/g;
const WEEKDAY = /\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun)\b/g;
const DATE_START = /^(\d{4}([-/])\d\d?(\2\d\d?)?(?!\d)|\d\d?([-/.])\d\d?\4\d{4}|\d\d:\d\d)/;

const COMPACT_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(T?\d{4}(\d\d)?Z?)?$/;
const MS_DATE = /^\/Date\((-?\d+)([+-]\d{4})?\)\/$/;

export class StandIns {
  private readonly given = new Map<string, string>();
  /** Originals and stand-ins, none of which a new stand-in should equal. */
  private readonly taken = new Set<string>();
  private state: number;

  constructor(originals: Iterable<string>, seed: number) {
    this.state = seed;
    for (const text of originals) {
      this.taken.add(text);
      for (const [word] of text.matchAll(WORD)) this.taken.add(word);
    }
  }

  text(original: string): string {
    if (NUMERAL.test(original) || COMPACT_DATE.test(original)) return this.numeral(original);
    const [, time, zone] = MS_DATE.exec(original) ?? [];
    if (time !== undefined) return `/Date(${this.numeral(time)}${zone ? "+0000" : ""})/`;
    if (isDate(original)) return this.unique(original, () => this.date(original));
    const scheme = SCHEME.exec(original)?.[0] ?? "";
    return scheme + original.slice(scheme.length).replace(WORD, (word) => this.word(word));
  }

  number(original: number | bigint): number | bigint {
    if (typeof original === "bigint") return BigInt(this.numeral(String(original)));
    if (!Number.isFinite(original)) return original;
    const [digits = "", exponent = "0"] = String(original).split("e");
    return Number(`${this.numeral(digits)}e${exponent}`);
  }

  private numeral(original: string): string {
    if (Number(original) === 0) return original;
    if (COMPACT_DATE.test(original)) return this.unique(original, () => this.compactDate(original));
    const [, sign = "", whole = "", fraction] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(original) ?? [];
    // Inference takes numbers of this size for Unix times, and past 2^53 for big integers.
    const isTime = /^1(\d{9}|\d{12})$/.test(whole);
    const isBig = whole.length === 16 && !Number.isSafeInteger(Number(whole));
    const start = (): string =>
      isTime ? "16" : isBig ? "95" : this.pick(whole.length === 16 ? "12345678" : "123456789");
    return this.unique(original, () => {
      // An odd last digit is never a padding zero, and no double holds a big integer that ends in one.
      const odd = (text: string): string => text.slice(0, -1) + this.pick("13579");
      const digits =
        whole === "0" ? whole : (start() + this.digits(whole.length)).slice(0, whole.length);
      const rest = fraction === undefined ? "" : `.${odd(this.digits(fraction.length))}`;
      return sign + (whole.length >= 16 ? odd(digits) : digits) + rest;
    });
  }

  private word(original: string): string {
    // Keys such as `P31` and `P580` are told by their common prefix.
    const [, prefix, number] = /^([A-Za-z]+)(\d+)$/.exec(original) ?? [];
    const isHex = /^([\da-f]+|[\dA-F]+)$/.test(original) && /\d|.{4}/.test(original);
    if (prefix !== undefined && number !== undefined && !(isHex && original.length > 3))
      return this.word(prefix) + this.word(number);
    if (NUMERAL.test(original) && original !== "0") return this.numeral(original);
    const letter = (character: string, at: number): string => {
      if (/\d/.test(character))
        return this.pick(at === 0 && character === "0" ? "0" : "0123456789");
      const plain = isHex ? "abcdef" : at % 2 === 0 ? "bdfgklmnprstvz" : "aeiou";
      const chosen = this.pick(isAscii(character) ? plain : "åäéñøü");
      return /\p{Lu}/u.test(character) ? chosen.toUpperCase() : chosen;
    };
    return this.unique(original, () => Array.from(original, letter).join(""));
  }

  /** Each number is valid at any place of a date, so the order of day and month does not matter. */
  private date(original: string): string {
    const [, body = original, zone = ""] = /^(.*:.*?)([+-]\d\d:?\d\d)$/.exec(original) ?? [];
    const part = (digits: string, at: number): string => {
      if (/:\d\d[.,]$/.test(body.slice(0, at))) {
        // Whether there are digits past the millisecond decides between a Date and text.
        const fine = digits.slice(3);
        return (
          this.digits(Math.min(digits.length, 3)) +
          (/[1-9]/.test(fine) ? "1" : "0").repeat(fine.length)
        );
      }
      if (digits.length === 4) return `20${this.pick("01")}${this.digits(1)}`;
      return digits.length > 2
        ? this.digits(digits.length)
        : this.pick("123456789").padStart(digits.length, "0");
    };
    const named = body.replace(/\d+/g, part).replace(MONTH, "Jan").replace(WEEKDAY, "Mon");
    return named + zone.replace(/\d/g, "0").replace("-", "+");
  }

  /** As `20310309` or `20310309T080000Z`. */
  private compactDate(original: string): string {
    const rest = original.slice(4).replace(/\d\d/g, () => `0${this.pick("123456789")}`);
    return `20${this.pick("01")}${this.digits(1)}${rest}`;
  }

  private unique(original: string, make: () => string): string {
    return cached(this.given, original, () => {
      let made = make();
      for (let tries = 1; tries < MAX_TRIES && this.taken.has(made); tries++) made = make();
      for (let tries = 1; tries < MAX_TRIES && made === original; tries++) made = make();
      this.taken.add(made);
      return made;
    });
  }

  private digits(count: number): string {
    return Array.from({ length: count }, () => this.pick("0123456789")).join("");
  }

  /** A linear congruential generator, whose high bits are even enough for this. */
  private pick(characters: string): string {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return characters.charAt(Math.floor((this.state / 2 ** 32) * characters.length));
  }
}

function isDate(text: string): boolean {
  const withoutNames = text.replace(MONTH, "").replace(WEEKDAY, "");
  const isNumeric = /^([\d\s,.:/+-]|(?<=\d)[TZtz]|\b(UTC|GMT|AM|PM)\b)+$/.test(withoutNames);
  return isNumeric && /\d/.test(text) && (withoutNames !== text || DATE_START.test(text));
}

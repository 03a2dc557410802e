// Reads YAML as nearly all files write it, about ten times as fast as the `yaml` package. It gives
// up on anything rare or wrong, such as a tag, a merge key or a repeated key, and then that package
// reads the file and reports its faults. A property test holds the two to the same results.
import { put } from "../../templates/json.js";
import type { Document } from "../model/host.js";
import { valueAtPath, type Json, type JsonObject, type JsonPath } from "../model/json.js";
import { Excerpt } from "./excerpt.js";
import { blockValue, folded, plainValue, quotedValue } from "./yaml-scalars.js";

/** Low enough that an alias at this depth, of a value this deep, is within the limit for all files. */
const MAX_COMMON_DEPTH = 200;
const MAX_ALIASED_LENGTH = 500_000;
/** YAML allows a key 1024 characters. */
const MAX_KEY_LENGTH = 1000;

const DOCUMENT_START = /(?: *(?:#[^\n]*)?\n)*(?:---(?= *\n))?/y;
/** Characters that parsers treat specially, and the marks of another document or of a code fence. */
// eslint-disable-next-line no-control-regex
const RARE = /[\0-\x08\x0b-\x1f\ufeff]|^(?:---|\.\.\.|~~~)/m;
const SPACES = / */y;
/** Spaces, line breaks and comments. */
const GAP = /(?:[ \n]+(?:#[^\n]*)?)*/y;
const ANCHOR = /&[\w-]+(?=[ \n])/y;
const ALIAS = /\*[\w-]+/y;
const BLOCK_HEADER = /[|>](?:[1-9][-+]?|[-+][1-9]?)? *\n/y;
const QUOTED = /"[^"\\\t]*(?:\\[^\t][^"\\\t]*)*"|'[^'\t]*(?:''[^'\t]*)*'/y;
const PLAIN_START = /[^\s\-?:,[\]{}#&*!|>'"%@`]|-[^\s,[\]{}]/y;
/** Up to a comment, a colon that ends a key, or the end of the line. */
const PLAIN = /(?:[^ \t\n:]+|:(?=[^ \t\n])| +(?=[^ \t\n:#]|:[^ \t\n]))+/y;
const PLAIN_IN_FLOW = /(?:[^ \t\n:,[\]{}]+|:(?=[^ \t\n,[\]{}])| +(?=[^ \t\n:#,[\]{}]))+/y;

class Uncommon extends Error {}

function giveUp(): never {
  throw new Uncommon();
}

/** `undefined` if the text needs the full parser. */
export function readCommonYaml(file: string, given: string): Document | undefined {
  const text = given.replaceAll("\r\n", "\n") + (given.endsWith("\n") ? "" : "\n");
  const reader = new Reader(text);
  try {
    const { value, start } = reader.document();
    const excerpt = new Excerpt(text, { file, line: 1, column: 1 });
    return { file, value, locate: (path) => excerpt.placeAt(reader.startOf(value, path) ?? start) };
  } catch (error) {
    // A regular expression runs out of stack on millions of words in one line.
    if (error instanceof Uncommon || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** `outer` is always the column of the enclosing mapping or sequence. */
class Reader {
  private readonly text: string;
  private at = 0;
  /** Of the token at `at`, where that starts a line or an item. At the end of the text, -1. */
  private column = 0;
  private depth = 0;
  /** Where each member of an object or array starts. */
  private readonly starts = new Map<Json | undefined, Map<string, number>>();
  private readonly anchors = new Map<string, { value: Json; length: number }>();
  private aliasedLength = 0;

  constructor(text: string) {
    this.text = text;
  }

  document(): { value: Json; start: number } {
    this.skip(DOCUMENT_START);
    if (RARE.test(this.text.slice(this.at)) || this.text.includes("\r")) giveUp();
    this.skipGap();
    const start = this.at;
    const value = this.block(-1);
    return this.column < 0 && this.starts.has(value) ? { value, start } : giveUp();
  }

  startOf(root: Json, path: JsonPath): number | undefined {
    for (let length = path.length; length > 0; length--) {
      const holder = valueAtPath(root, path.slice(0, length - 1));
      const start = this.starts.get(holder)?.get(String(path[length - 1]));
      if (start !== undefined) return start;
    }
    return undefined;
  }

  /** A value at the start of a line or an item. Like the other block forms, it moves to the next line. */
  private block(outer: number): Json {
    if (this.isAtItem()) return this.sequence();
    const start = this.at;
    const isMapping = this.key(PLAIN) !== undefined;
    this.at = start;
    return isMapping ? this.mapping() : this.inline(outer);
  }

  private mapping(): JsonObject {
    const { column } = this;
    const object: JsonObject = {};
    const starts = this.enter(object);
    while (this.column === column) {
      const key = this.newKey(PLAIN, starts);
      this.skip(SPACES);
      put(object, key, this.text[this.at] === "&" ? this.anchored(column) : this.member(column));
    }
    return this.leave(object, column);
  }

  private sequence(): Json[] {
    const { column } = this;
    const items: Json[] = [];
    const starts = this.enter(items);
    while (this.column === column && this.isAtItem()) {
      this.at++;
      this.skipGap();
      if (this.column <= column) giveUp();
      starts.set(String(items.length), this.at);
      items.push(this.block(column));
    }
    return this.leave(items, column);
  }

  /** What follows a key, on its line or below it. */
  private member(outer: number): Json {
    if (this.text[this.at] !== "\n" && this.text[this.at] !== "#") return this.inline(outer);
    if (this.text[this.at] === "#") this.at--;
    this.skipGap();
    if (this.column > outer) return this.block(outer);
    return this.column === outer && this.isAtItem() ? this.sequence() : null;
  }

  /** Aliases within an anchor could multiply, which the full parser guards against. */
  private anchored(outer: number): Json {
    const { at, aliasedLength } = this;
    const name = (this.take(ANCHOR) ?? giveUp()).slice(1);
    if (this.anchors.has(name)) giveUp();
    this.skip(SPACES);
    const value = this.member(outer);
    if (this.aliasedLength > aliasedLength || this.anchors.has(name)) giveUp();
    this.anchors.set(name, { value, length: this.at - at });
    return value;
  }

  private inline(outer: number): Json {
    const header = this.take(BLOCK_HEADER);
    if (header !== undefined) return this.blockScalar(header, outer);
    if (this.isAtPlain()) return this.plainLines(outer);
    const value = this.flow(outer);
    this.nextLine();
    return value;
  }

  private plainLines(outer: number): Json {
    let text = this.take(PLAIN) ?? giveUp();
    for (let end = this.at; this.nextLine() > outer; end = this.at) {
      const gap = this.text.slice(end, this.at);
      if (gap.includes("#")) giveUp();
      text += folded(gap) + (this.take(PLAIN) ?? giveUp());
    }
    const value = plainValue(text);
    return value === undefined ? giveUp() : value;
  }

  private blockScalar(header: string, outer: number): string {
    const lines: string[] = [];
    const stated = /\d/.exec(header);
    let indent = stated ? outer + Number(stated[0]) : undefined;
    for (let start = this.at; start < this.text.length; start = this.at) {
      this.skip(SPACES);
      const spaces = this.at - start;
      const end = this.text.indexOf("\n", this.at);
      const isBlank = end === this.at;
      if (indent === undefined && spaces > 0 && (isBlank || spaces <= outer)) giveUp();
      if (!isBlank) indent ??= Math.max(spaces, outer + 1);
      if (!isBlank && spaces < (indent ?? 0)) {
        this.at = start;
        break;
      }
      lines.push(this.text.slice(start + (indent ?? 0), end));
      this.at = end + 1;
    }
    this.at--;
    this.skipGap();
    return blockValue(header, lines) ?? giveUp();
  }

  /** A value that may also stand within brackets or braces. */
  private flow(outer: number): Json {
    if (this.text[this.at] === "[") return this.flowSequence(outer);
    if (this.text[this.at] === "{") return this.flowMapping(outer);
    if (this.text[this.at] === "*") return this.alias();
    const value = this.isAtPlain()
      ? plainValue(this.take(PLAIN_IN_FLOW) ?? giveUp())
      : this.quoted(outer);
    return value === undefined ? giveUp() : value;
  }

  private flowSequence(outer: number): Json[] {
    const items: Json[] = [];
    this.flowMembers(items, "]", outer, (starts) => {
      starts.set(String(items.length), this.at);
      items.push(this.flow(outer));
    });
    return items;
  }

  private flowMapping(outer: number): JsonObject {
    const object: JsonObject = {};
    this.flowMembers(object, "}", outer, (starts) => {
      const key = this.newKey(PLAIN_IN_FLOW, starts);
      this.skipGapInFlow(outer);
      put(object, key, this.flow(outer));
    });
    return object;
  }

  private flowMembers(
    holder: Json,
    closing: string,
    outer: number,
    readMember: (starts: Map<string, number>) => void,
  ): void {
    const starts = this.enter(holder);
    do {
      this.at++;
      this.skipGapInFlow(outer);
      if (this.text[this.at] === closing) break;
      readMember(starts);
      this.skipGapInFlow(outer);
    } while (this.text[this.at] === ",");
    if (this.text[this.at++] !== closing) giveUp();
    this.depth--;
  }

  private alias(): Json {
    const { value, length } = this.anchors.get(this.take(ALIAS)?.slice(1) ?? "") ?? giveUp();
    this.aliasedLength += length;
    return this.aliasedLength > MAX_ALIASED_LENGTH ? giveUp() : value;
  }

  private quoted(outer: number): string | undefined {
    const token = this.take(QUOTED) ?? giveUp();
    for (const [, spaces = ""] of token.includes("\n") ? token.matchAll(/\n( *)[^ \n]/g) : [])
      if (spaces.length <= outer) giveUp();
    return quotedValue(token);
  }

  /** Reads a key and its colon, if that is what stands here. */
  private key(plain: RegExp): string | undefined {
    const isPlain = this.isAtPlain();
    const token = this.take(isPlain ? plain : QUOTED);
    if (token === undefined || this.text[this.at++] !== ":" || !this.isSpace(this.at))
      return undefined;
    if (token === "<<" || token.length > MAX_KEY_LENGTH) giveUp();
    if (isPlain) return token;
    return token.includes("\n") ? giveUp() : (quotedValue(token) ?? giveUp());
  }

  private newKey(plain: RegExp, starts: Map<string, number>): string {
    const start = this.at;
    const key = this.key(plain) ?? giveUp();
    if (starts.has(key)) giveUp();
    starts.set(key, start);
    return key;
  }

  private enter(holder: Json): Map<string, number> {
    if (++this.depth > MAX_COMMON_DEPTH) giveUp();
    const starts = new Map<string, number>();
    this.starts.set(holder, starts);
    return starts;
  }

  private leave<T>(holder: T, column: number): T {
    this.depth--;
    return this.column > column ? giveUp() : holder;
  }

  private isAtItem(): boolean {
    return this.text[this.at] === "-" && this.isSpace(this.at + 1);
  }

  private isAtPlain(): boolean {
    PLAIN_START.lastIndex = this.at;
    return PLAIN_START.test(this.text);
  }

  private isSpace(at: number): boolean {
    return this.text[at] === " " || this.text[at] === "\n";
  }

  /** Passes the end of a line, which must come next, and gives the column of the token after it. */
  private nextLine(): number {
    const start = this.at;
    this.skipGap();
    return this.at - this.column > start ? this.column : giveUp();
  }

  private skipGap(): void {
    this.skip(GAP);
    const isAtEnd = this.at === this.text.length;
    this.column = isAtEnd ? -1 : this.at - 1 - this.text.lastIndexOf("\n", this.at);
  }

  private skipGapInFlow(outer: number): void {
    const gap = this.take(GAP) ?? "";
    const lineEnd = gap.lastIndexOf("\n");
    if (gap.includes("#") || (lineEnd >= 0 && gap.length - lineEnd - 1 <= outer)) giveUp();
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : undefined;
  }
}

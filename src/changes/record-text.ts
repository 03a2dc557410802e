import { append, memoized } from "../model/collections.js";
import { formatWord } from "../model/selector.js";

/**
 * The facts of a type by member: `.tags` for a property, `...Meta` for a flattened object, and
 * the empty text for the type itself. A fact is a word such as `integer` or `[*]maxLength=20`.
 */
export type RecordEntry = Map<string, string[]>;
/** The entry of each type by its name, and of each profile by `(Name)`. */
export type WireRecord = Map<string, RecordEntry>;

const HEADING = "Wire record for the change report: what the types above do not show.";
const WIDTH = 97;
const QUOTED = String.raw`"(?:[^"\\\p{Cc}]|\\["\\bfnrt]|\\u[\da-f]{4})*"`;
const WORD = new RegExp(String.raw`(?:${QUOTED}|[^\s";])+`, "gu");

/** How a key follows from its property. Modules on disk rely on these, so they must not change. */
export const KEY_STYLES = new Map<string, (property: string) => string>([
  ["camel", (name) => name],
  ["snake", memoized((name) => name.replace(/[A-Z]/g, "_$&").toLowerCase())],
  ["kebab", memoized((name) => name.replace(/[A-Z]/g, "-$&").toLowerCase())],
  ["pascal", (name) => name.charAt(0).toUpperCase() + name.slice(1)],
]);

export const memberFor = memoized((property) => `.${formatWord(property)}`);

/** The opposite of `formatWord`. */
export const unquote = (word: string): string =>
  /^"([^"\\]|\\.)*"$/su.test(word) ? String(JSON.parse(word)) : word;

/** The lines of the comment, without their `// `. None starts with a key or value of the user's. */
export function printRecord(record: WireRecord): string[] {
  const lines = [HEADING];
  for (const [name, entry] of record) {
    const members = [...entry].filter(([, facts]) => facts.length > 0);
    if (members.length > 0 || name.startsWith("(")) lines.push(`${name}:`);
    members.forEach(([member, facts], at) => {
      const text = `${member} ${facts.join(" ")}${at < members.length - 1 ? ";" : ""}`.trim();
      for (const part of text.length < WIDTH - 2 ? [text] : [member, ...facts].filter(Boolean)) {
        const line = `${lines.at(-1)} ${part}`;
        if (line.length <= WIDTH) lines[lines.length - 1] = line;
        else lines.push(`  ${part}`);
      }
    });
  }
  return lines;
}

/** `undefined` for a module from before there were records. */
export function parseRecord(code: string): WireRecord | undefined {
  const [, text] = code.split(`\n// ${HEADING}`);
  if (text === undefined) return undefined;
  const record: WireRecord = new Map();
  let [entry, member] = [new Map<string, string[]>(), ""];
  for (const word of text
    .match(/(?<=^\/\/).*/gm)
    ?.join(" ")
    .match(WORD) ?? []) {
    if (word.endsWith(":")) {
      [entry, member] = [new Map(), ""];
      record.set(word.slice(0, -1), entry);
    } else if (word.startsWith('."')) member = memberFor(unquote(word.slice(1)));
    else if (word.startsWith(".")) member = word;
    else append(entry, member, word);
  }
  return record;
}

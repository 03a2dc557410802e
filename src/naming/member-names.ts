// Names for the members of an enum's constant object:
//
//   "in_progress" -> InProgress     "" -> Empty     404 -> Value404     "+1" -> Plus1

import { groupBy } from "../model/collections.js";
import type { Scalar } from "../model/json.js";
import { pascal } from "../model/words.js";

export interface Member {
  readonly value: Scalar;
  /** What the schema calls it. */
  readonly label: string | undefined;
}

const SIGNS: Readonly<Record<string, string>> = {
  "+": "plus",
  "-": "minus",
  "*": "star",
  "/": "slash",
  "\\": "backslash",
  "<": "less",
  ">": "greater",
  "=": "equal",
  "!": "not",
  "~": "tilde",
  "#": "hash",
  "%": "percent",
  "&": "and",
  "|": "pipe",
  "@": "at",
  "^": "caret",
  "?": "question",
  ".": "dot",
  ",": "comma",
  ":": "colon",
  ";": "semicolon",
  $: "dollar",
  _: "underscore",
  " ": "space",
  "\t": "tab",
  "\n": "newline",
  "\r": "return",
};

/** The signs that say something, as opposed to those that stand between two words. */
const MEANINGFUL_SIGN = /(?<![\p{L}\p{N}])[-_. /]|[-_. /](?![\p{L}\p{N}])|[^-_. /\p{L}\p{N}]/gu;

/** From the best to the last resort. A name that two members would share goes to neither. */
const SPELLINGS: readonly ((member: Member) => string)[] = [
  ({ label, value }) => (label ? labelName(label) : plainName(String(value))),
  ({ value }) => nameWithSigns(String(value)),
  ({ value }) => String(value),
];

/** The value of each name, in the order of the members. */
export function nameMembers(members: readonly Member[]): Map<string, Scalar> {
  const names = new Map<Member, string>();
  const taken = new Set<string>();
  const give = (member: Member, name: string): void => {
    names.set(member, name);
    taken.add(name);
  };
  const unnamed = (): Member[] => members.filter((member) => !names.has(member));
  for (const spell of SPELLINGS) {
    for (const [name, [member, ...rivals]] of groupBy(unnamed(), spell))
      if (member && rivals.length === 0 && name !== "" && !taken.has(name)) give(member, name);
  }
  for (const member of unnamed()) {
    const stem = plainName(String(member.value)) || "Value";
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}_${count}`;
    give(member, name);
  }
  return new Map(members.map((member) => [names.get(member) ?? "", member.value]));
}

function labelName(label: string): string {
  return /^[A-Za-z_]\w*$/.test(label) ? label : plainName(label);
}

function plainName(text: string): string {
  if (text === "") return "Empty";
  return /^[-+]\d/.test(text) ? nameWithSigns(text) : startWithLetter(pascal(text));
}

function nameWithSigns(text: string): string {
  return startWithLetter(pascal(text.replace(MEANINGFUL_SIGN, (sign) => ` ${SIGNS[sign] ?? ""} `)));
}

function startWithLetter(name: string): string {
  return /^\p{N}/u.test(name) ? `Value${name}` : name;
}

import { parsePath, parseSelector } from "../model/selector.js";
import { converter, userExport } from "./convert-spec.js";
import {
  anything,
  choice,
  described,
  dictionary,
  either,
  flag,
  list,
  matching,
  refined,
  scalar,
  settings,
  text,
  type KeyRule,
  type Spec,
  type TypeOf,
} from "./spec.js";

const TYPE_NAME = /^[\p{L}_$][\p{L}\p{Nd}_$]*$/u;

export const isTypeName = (name: string): boolean => TYPE_NAME.test(name);

export const TYPE_NAMES: KeyRule = {
  pattern: TYPE_NAME,
  fault: (name) =>
    isTypeName(name)
      ? undefined
      : `${JSON.stringify(name)} cannot be a name in TypeScript. Use letters and digits, as in OrderLine.`,
};

export const SELECTORS: KeyRule = {
  pattern: /^(\*\*(?=.)|[^.[\]*]+)(\.[^.[\]]+)*(\[[\s\S]*)?$/,
  fault: (selector) =>
    parseSelector(selector)
      ? undefined
      : `${JSON.stringify(selector)} is not a selector. Write one like Order.lines[*].qty, Order["x-rate"] or "**.key".`,
};

const name = matching(/[\s\S]/, "a name that is not empty");
const path: Spec<string> = refined(
  text,
  "a path, such as d.results or columns[*].name",
  (value) => parsePath(value) !== undefined,
);

export const naming = choice("camel", "keep");
export const unknownKeys = choice("strip", "keep", "reject");

const writeKey = described("Write under another key than the one read.", text);
const omitNull = described(
  "Leave the key out when writing null, and read its absence as null.",
  flag,
);

export const RULE = settings("rule", {
  name: described("The property's name.", name),
  typeName: described(
    "The type's name. The same name at two places makes them one type.",
    matching(TYPE_NAME, "an identifier, such as OrderLine"),
  ),
  doc: described("JSDoc for the property or type.", text),
  deprecated: described("Marks it @deprecated, perhaps with a reason.", either(flag, text)),
  aliases: described("Older keys, read but never written. The current key wins.", list(text)),
  writeKey,
  ignoreCase: described("On a type: match its keys in any letter case.", flag),
  naming: described("On a type: how its properties are named.", naming),
  unknownKeys: described("On a type: what becomes of keys that it does not know.", unknownKeys),
  extraName: described("On a type: another name for the property `extra`.", name),
  optional: described("Whether the key may be absent.", flag),
  nullable: described("Whether the value may be null.", flag),
  default: described(
    "A wire value used when the key is absent, decoded afresh each time.",
    anything,
  ),
  nullValues: described("Read these values as null.", list(scalar)),
  omitNull,
  skip: described(
    "Leave the field out when reading, writing or both.",
    choice("read", "write", "both"),
  ),
  convert: described(
    "A built-in's name, { use: name, ...options }, or ./file.ts#export.",
    converter,
  ),
  values: described("Wire value to enum member, both ways.", dictionary(scalar)),
  as: described(
    "How the value is to be read.",
    choice(
      "map",
      "entries",
      "list",
      "tuple",
      "table",
      "union",
      "enum",
      "repeated",
      "object",
      "array",
      "unknown",
    ),
  ),
  fixed: described("With `as: map`: the keys that stay fields.", list(text)),
  keyName: described("With `as: entries`: the property that holds each key.", name),
  fields: described("With `as: tuple`: a name for each position.", list(name)),
  columns: described("With `as: table`: the path from the parent to the column names.", path),
  tag: described(
    "The key that picks a variant, or false for no tagged union.",
    either(text, choice(false)),
  ),
  fallback: described(
    "Accept new tags or enum values. A word replaces the tag `unknown`.",
    either(flag, name),
  ),
  unwrap: described(
    "The path to the content of an envelope, which is restored when writing.",
    path,
  ),
  flatten: described("Lift a nested object's fields into its parent.", flag),
  groups: described(
    "On a type: for each property, the prefix of the keys that it gathers.",
    dictionary(name),
  ),
  upgrade: described(
    "On a type: your function that turns older wire forms into the current one.",
    userExport,
  ),
  mergeBy: described("On an array: the key by which `patch` merges its elements.", text),
});

export const PROFILE_RULE = settings("rule of a profile", {
  writeKey,
  skip: described("Leave the field out of this form.", choice("write", "both")),
  omitNull,
  mask: described('Write "***", and keep the value out of error messages.', flag),
});

export type Rule = TypeOf<typeof RULE>;
export type ProfileRule = TypeOf<typeof PROFILE_RULE>;

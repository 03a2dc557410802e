import { JSON_KINDS, type Json } from "../model/json.js";
import { parsePath, parseSelector } from "../model/selector.js";
import { canBeSentinel } from "../model/sentinels.js";
import {
  choice,
  described,
  flag,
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

export const typeName = matching(TYPE_NAME, "an identifier, such as OrderLine");

export const word = matching(/[\s\S]/, "a name that is not empty");
export const wirePath: Spec<string> = refined(
  text,
  "a path, such as d.results or columns[*].name",
  (value) => parsePath(value) !== undefined,
);

export const naming = choice("camel", "keep");
export const unknownKeys = choice("strip", "keep", "reject");

export const PROFILE_RULE = settings("rule of a profile", {
  writeKey: described("The key in this form.", text),
  skip: described("Leave the field out of this form.", choice("write", "both")),
  omitNull: described("Leave the key out of this form when the value is null.", flag),
  mask: described('Write "***", and keep the value out of error messages.', flag),
});

export type ProfileRule = TypeOf<typeof PROFILE_RULE>;

export const sentinel: Spec<Json> = refined<Json>(
  {
    schema: {
      anyOf: [scalar.schema, { type: "array", maxItems: 0 }, { type: "object", maxProperties: 0 }],
    },
    kinds: JSON_KINDS,
    expected: "",
  },
  "text, a number, true, false, null, [] or {}",
  canBeSentinel,
);

export const directions = choice("both", "read", "write", "none");

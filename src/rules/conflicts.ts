import type { Origin } from "../model/annotations.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { declarationsOf, type Rule, type Setting } from "./catalog/catalog.js";

type Conflict = readonly [blamed: Setting, holds: (rule: Rule) => unknown, message: string];

const has = (value: unknown): boolean => value !== undefined;
const keepOne = (reason: string): string => `${reason}. Keep one of them.`;

const CONFLICTS: readonly Conflict[] = [
  [
    "values",
    (rule) => rule.values && rule.convert,
    keepOne('"values" and "convert" both say what the value becomes'),
  ],
  [
    "convert",
    (rule) => rule.convert && rule.as && !["list", "repeated"].includes(rule.as),
    keepOne('"convert" and "as" both say what the value becomes'),
  ],
  [
    "values",
    (rule) => rule.values && rule.as && !["list", "repeated", "enum"].includes(rule.as),
    keepOne('"values" and "as" both say what the value becomes'),
  ],
  [
    "omitNull",
    (rule) => rule.omitNull && rule.nullable === false,
    keepOne('"omitNull" reads an absent key as null, which "nullable: false" forbids'),
  ],
  [
    "nullValues",
    (rule) => rule.nullValues && rule.nullable === false,
    keepOne('"nullValues" gives null, which "nullable: false" forbids'),
  ],
  [
    "default",
    (rule) => rule.omitNull && has(rule.default) && rule.default !== null,
    keepOne('"default" and "omitNull" both say what an absent key means'),
  ],
  [
    "default",
    (rule) => has(rule.default) && (rule.skip === "read" || rule.skip === "both"),
    keepOne('"default" is for reading, which "skip" leaves out'),
  ],
  [
    "aliases",
    (rule) => rule.aliases && rule.skip === "read",
    keepOne('"aliases" are for reading, which "skip" leaves out'),
  ],
  [
    "writeKey",
    (rule) => has(rule.writeKey) && (rule.skip === "write" || rule.skip === "both"),
    keepOne('"writeKey" is for writing, which "skip" leaves out'),
  ],
  [
    "optional",
    (rule) => rule.optional === false && rule.skip === "read",
    keepOne('A field that is not read is optional, which "optional: false" forbids'),
  ],
  [
    "name",
    (rule) => rule.flatten && has(rule.name),
    keepOne('"flatten" leaves no property to take the "name"'),
  ],
  [
    "default",
    (rule) => rule.as === "repeated" && has(rule.default),
    keepOne('A repeated key that is absent reads as an empty array, never as its "default"'),
  ],
  [
    "as",
    (rule) => rule.as === "repeated" && (rule.nullable || rule.omitNull),
    keepOne("A repeated key is always an array, never null"),
  ],
  [
    "tag",
    (rule) => typeof rule.tag === "string" && rule.as && !["list", "repeated"].includes(rule.as),
    keepOne('"tag" and "as" both say how the objects are read'),
  ],
  [
    "as",
    (rule) => rule.as === "table" && !has(rule.columns),
    '"as: table" needs "columns": the path from the parent to the column names, such as columns[*].name.',
  ],
];

/** The settings of one rule, or of several at one place, that cannot hold together. */
export function findConflicts(rule: Rule, origin: (setting: Setting) => Origin): Diagnostic[] {
  const strays = declarationsOf(rule).flatMap(
    ({ setting, declaration: { belongsTo } }): Conflict[] =>
      belongsTo === undefined
        ? []
        : [
            [
              setting,
              () => rule.as !== belongsTo,
              `"${setting}" belongs to "as: ${belongsTo}". Add that, or remove it.`,
            ],
          ],
  );
  return [...CONFLICTS, ...strays]
    .filter(([, holds]) => holds(rule))
    .map(([blamed, , message]) => {
      const { selector, place } = origin(blamed);
      return problem(`${selector}: ${message}`, place);
    });
}

/** Whether two settings, each of which is sound without the other, exclude each other. */
export function excludeEachOther(a: Rule, b: Rule): boolean {
  return CONFLICTS.some(([, holds]) => holds({ ...a, ...b }) && !holds(a) && !holds(b));
}

import { ruleProblem, type Origin } from "../model/annotations.js";
import type { Diagnostic } from "../model/diagnostic.js";
import { declarationsOf, type Rule, type Setting } from "./catalog/catalog.js";

type Conflict = readonly [blamed: Setting, message: string];

function keepOne(blamed: Setting, reason: string): Conflict {
  return [blamed, `${reason}. Keep one of them.`];
}

function* conflictsIn(rule: Rule): Generator<Conflict> {
  const { as, convert, values, omitNull, nullable, skip } = rule;
  const reshapes = as !== undefined && as !== "list" && as !== "repeated";
  const hasDefault = rule.default !== undefined;
  if (values && convert)
    yield keepOne("values", '"values" and "convert" both say what the value becomes');
  if (convert && reshapes)
    yield keepOne("convert", '"convert" and "as" both say what the value becomes');
  if (values && reshapes && as !== "enum")
    yield keepOne("values", '"values" and "as" both say what the value becomes');
  if (omitNull && nullable === false)
    yield keepOne(
      "omitNull",
      '"omitNull" reads an absent key as null, which "nullable: false" forbids',
    );
  if (rule.nullValues && nullable === false)
    yield keepOne("nullValues", '"nullValues" gives null, which "nullable: false" forbids');
  if (omitNull && hasDefault && rule.default !== null)
    yield keepOne("default", '"default" and "omitNull" both say what an absent key means');
  if (hasDefault && (skip === "read" || skip === "both"))
    yield keepOne("default", '"default" is for reading, which "skip" leaves out');
  if (rule.aliases && skip === "read")
    yield keepOne("aliases", '"aliases" are for reading, which "skip" leaves out');
  if (rule.writeKey !== undefined && (skip === "write" || skip === "both"))
    yield keepOne("writeKey", '"writeKey" is for writing, which "skip" leaves out');
  if (rule.optional === false && skip === "read")
    yield keepOne(
      "optional",
      'A field that is not read is optional, which "optional: false" forbids',
    );
  if (rule.flatten && rule.name !== undefined)
    yield keepOne("name", '"flatten" leaves no property to take the "name"');
  if (as === "repeated" && hasDefault)
    yield keepOne(
      "default",
      'A repeated key that is absent reads as an empty array, never as its "default"',
    );
  if (as === "repeated" && (nullable || omitNull))
    yield keepOne("as", "A repeated key is always an array, never null");
  if (typeof rule.tag === "string" && reshapes)
    yield keepOne("tag", '"tag" and "as" both say how the objects are read');
  if (as === "table" && rule.columns === undefined)
    yield [
      "as",
      '"as: table" needs "columns": the path from the parent to the column names, such as columns[*].name.',
    ];
}

/** Errors for settings that contradict each other, in one rule or in several at one site. */
export function findConflicts(rule: Rule, origin: (setting: Setting) => Origin): Diagnostic[] {
  const conflicts = [...conflictsIn(rule)];
  for (const { setting, declaration } of declarationsOf(rule)) {
    const form = declaration.belongsTo;
    if (form !== undefined && rule.as !== form)
      conflicts.push([setting, `"${setting}" belongs to "as: ${form}". Add that, or remove it.`]);
  }
  return conflicts.map(([blamed, message]) => ruleProblem(origin(blamed), message));
}

/** Whether two rules have a conflict together that neither has alone. */
export function excludeEachOther(a: Rule, b: Rule): boolean {
  const alone = [...conflictsIn(a), ...conflictsIn(b)].map(([, message]) => message);
  return [...conflictsIn({ ...a, ...b })].some(([, message]) => !alone.includes(message));
}

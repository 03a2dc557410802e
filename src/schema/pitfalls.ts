import { isJsonObject } from "../model/json.js";
import { fileNameOf } from "../model/paths.js";
import { matchesPattern } from "../model/pattern.js";
import type { Constraint } from "../model/shape.js";
import { leniencyOf } from "../sidecar/leniency.js";
import type { Settings } from "../sidecar/sidecar-spec.js";
import { declarationsOfKey, flattenAllOf, ownKinds } from "./conjunction.js";
import { ANNOTATIONS } from "./keywords.js";
import type { Messages } from "./messages.js";
import {
  aliased,
  inPlaceParts,
  isFalse,
  restrictsValue,
  target,
  type Choice,
  type Schema,
} from "./schema.js";

// Notices for valid schemas that seldom mean what their author intended.

type Pitfall = (schema: Schema, settings: Settings) => [keyword: string, message: string] | false;

const WRITTEN_DATE = "2024-03-01T10:00:00.000Z";

const PITFALLS: readonly Pitfall[] = [
  (schema, settings) =>
    !leniencyOf(settings).open &&
    rejectsOwnProperties(schema) && [
      "allOf",
      'A part of this "allOf" has "additionalProperties: false", which refuses the properties that the other parts add. Use "unevaluatedProperties: false" beside the "allOf" instead, or set "open: true".',
    ],
  ({ choices }, settings) =>
    !settings.assertFormats &&
    !leniencyOf(settings).open &&
    choices.some(differsOnlyInFormat) && [
      "oneOf",
      'These alternatives differ only in "format", which is not checked, so a text may fit several and be refused. Set "assertFormats: true", or "open: true" to accept it.',
    ],
  ({ limits }) =>
    limits.some((limit) => limit.kind === "pattern" && /\[:[a-z]+:\]\]/.test(limit.pattern)) && [
      "pattern",
      "JavaScript has no classes such as [:alpha:], and reads them as lists of characters. Spell the class out, as in [A-Za-z].",
    ],
  ({ values = [] }) =>
    values.some((value) => Number.isInteger(value) && !Number.isSafeInteger(value)) && [
      "enum",
      "A listed integer is too large for a double, so it is compared and written rounded. List it as text, if the API allows.",
    ],
  ({ format, limits }, { formats }) =>
    format === "date-time" &&
    formats?.[format] === undefined &&
    limits.some(refusesWrittenDates) && [
      "format",
      `A Date is written like ${WRITTEN_DATE}, which this schema refuses. To keep the text as it is, give this place the rule "convert: string".`,
    ],
];

export function notePitfalls(
  schemas: Iterable<Schema>,
  settings: Settings,
  messages: Messages,
): void {
  for (const schema of schemas) {
    for (const pitfall of PITFALLS) {
      const found = pitfall(schema, settings);
      if (found) messages.noticeOnce(found[1], schema.node, [found[0]]);
    }
  }
}

/** A listed type whose schema has no keyword of its own takes any value, as `unknown`. */
export function noteEmptyRoot(name: string, schema: Schema, messages: Messages): void {
  const { value, document } = schema.node;
  if (!isJsonObject(value) || restrictsValue(schema) || inPlaceParts(schema).length > 0) return;
  const holder = ["$defs", "definitions"].find((key) => isJsonObject(value[key]));
  if (holder === undefined && Object.keys(value).every((key) => ANNOTATIONS.includes(key))) return;
  const [first = name] = Object.keys(value[holder ?? ""] ?? {});
  const remedy =
    holder === undefined
      ? "If it is a sample, save it as JSON and list it as one."
      : `To use one of its definitions, point at it: ${fileNameOf(document.file)}#/${holder}/${first}.`;
  const message = `This schema says nothing of a value, so ${name} is unknown. ${remedy}`;
  messages.noticeOnce(message, schema.node);
}

/** Whether `additionalProperties: false` in one part of an `allOf` rejects the keys of another. */
export function rejectsOwnProperties(schema: Schema): boolean {
  if (schema.all.length === 0 || aliased(schema)) return false;
  const parts = flattenAllOf([schema]);
  const refusesKeysOf = (sealed: Schema, other: Schema): boolean =>
    other !== sealed &&
    [...other.properties].some(
      ([key, each]) => !isFalse(each) && declarationsOfKey(sealed, key).length === 0,
    );
  return parts.some(
    (part) => isFalse(part.additional) && parts.some((other) => refusesKeysOf(part, other)),
  );
}

function differsOnlyInFormat({ kind, branches }: Choice): boolean {
  const isAnyText = (branch: Schema): boolean =>
    branch.format !== undefined &&
    branch.limits.length === 0 &&
    !branch.values &&
    ownKinds(branch).has("string");
  return kind === "oneOf" && branches.map(target).filter(isAnyText).length > 1;
}

function refusesWrittenDates(limit: Constraint): boolean {
  if (limit.kind === "pattern") return !matchesPattern(limit.pattern, WRITTEN_DATE);
  return limit.kind === "limit" && limit.name === "maxLength" && limit.limit < WRITTEN_DATE.length;
}

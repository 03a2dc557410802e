import type { Origin } from "../../model/annotations.js";
import { distinct, distinctBy, sole } from "../../model/collections.js";
import { uninherited } from "../../model/json.js";
import { alternativesOf } from "../../model/kinds.js";
import {
  definitionOf,
  fingerprint,
  resolve,
  unionOf,
  UNKNOWN,
  withChecks,
} from "../../model/model.js";
import { parsePath } from "../../model/selector.js";
import type { MapShape, Shape } from "../../model/shape.js";
import { counted, offerNames, quoted } from "../../model/text.js";
import { rewrite } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";
import { RuleError, type TransformContext } from "./context.js";

// For samples, inference has mostly done this work through hints. For schemas, it all happens here.

export const MAX_POSITIONS = 64;

export function anyOfShapes(shapes: readonly Shape[]): Shape {
  const members = distinctBy(
    shapes.flatMap((shape) =>
      shape.kind === "union" && !shape.checks && shape.choice === "first" ? shape.members : [shape],
    ),
    fingerprint,
  );
  return members.length === 0 || members.some((member) => member.kind === "unknown")
    ? UNKNOWN
    : unionOf(members);
}

export function asList(context: TransformContext, shape: Shape, form: "list" | "repeated"): Shape {
  const members = shape.kind === "union" ? shape.members : [shape];
  const done = members.find((member) => member.kind === "array" && member.form === form);
  if (done) return done;
  if (form === "repeated") return { kind: "array", item: shape, form };
  const items = members.map((member) => {
    const resolved = resolve(context, member);
    return resolved.kind === "array" ? resolved.item : member;
  });
  // A schema may spell out one object twice: alone, and in the array.
  const different = distinctBy(items, (item) => deepFingerprint(context, item));
  return withChecks(
    { kind: "array", item: anyOfShapes(different), form },
    members.flatMap((member) => (member.kind === "array" ? (member.checks ?? []) : [])),
  );
}

/** Equal for shapes that differ only in which nameless types they refer to. */
function deepFingerprint(
  context: TransformContext,
  shape: Shape,
  within: readonly string[] = [],
): string {
  const open = (each: Shape): Shape => {
    if (each.kind !== "ref" || within.includes(each.id)) return each;
    const { name, title, shape: inner } = definitionOf(context, each.id);
    if ((name ?? title) !== undefined || within.length > 3) return each;
    return { ...each, id: deepFingerprint(context, inner, [...within, each.id]) };
  };
  return fingerprint(rewrite(shape, open));
}

export function asTuple(
  context: TransformContext,
  shape: Shape,
  names: readonly string[] | undefined,
): Shape {
  if (names && distinct(names).length < names.length)
    throw new RuleError('"fields" has a name twice. Give each position its own.');
  const length =
    names?.length ??
    shape.checks?.flatMap((check) =>
      check.kind === "limit" && check.name === "maxItems" ? [check.limit] : [],
    )[0];
  if (shape.kind === "array" && length !== undefined && length <= MAX_POSITIONS) {
    const items = Array.from({ length }, () => shape.item);
    const tuple: Shape = { kind: "tuple", items, required: length, ...(names && { names }) };
    return withChecks(tuple, shape.checks);
  }
  const remedy = 'Name its positions with "fields".';
  if (shape.kind !== "tuple")
    return context.wrongKind('"as: tuple"', "an array of known length", shape, remedy);
  if (!names) return shape;
  if (names.length !== shape.items.length) {
    throw new RuleError(
      `"fields" has ${counted(names.length, "name")} for ${counted(shape.items.length, "position")}. Give one for each.`,
    );
  }
  return { ...shape, rest: undefined, names: names.map(uninherited) };
}

export function asArray(context: TransformContext, shape: Shape): Shape {
  if (shape.kind === "tuple")
    return withChecks(
      { kind: "array", item: anyOfShapes([...shape.items, ...(shape.rest ? [shape.rest] : [])]) },
      shape.checks,
    );
  if (shape.kind === "unknown") return { kind: "array", item: UNKNOWN };
  return alternativesOf(context, shape).some((each) => each.kind === "array")
    ? shape
    : context.wrongKind('"as: array"', "an array", shape);
}

export function asObject(context: TransformContext, shape: Shape): Shape {
  if (objectsOf(context, shape).length > 0) return shape;
  const remedy = "Add a sample that has its keys.";
  return context.wrongKind('"as: object"', "an object whose keys are known", shape, remedy);
}

export function asTable(context: TransformContext, shape: Shape, path: string): Shape {
  const done = alternativesOf(context, shape).find((each) => each.kind === "table");
  if (done) return done;
  const rows = resolve(context, shape);
  const cells = rows.kind === "array" ? resolve(context, rows.item) : undefined;
  const value = cells && cellOf(cells);
  if (!value) return context.wrongKind('"as: table"', "an array of arrays", shape);
  return withChecks(
    { kind: "table", row: { kind: "map", value }, columns: parsePath(path) ?? [] },
    rows.checks,
  );
}

function cellOf(row: Shape): Shape | undefined {
  if (row.kind === "array") return row.item;
  if (row.kind === "tuple") return anyOfShapes(row.items);
  return row.kind === "unknown" ? UNKNOWN : undefined;
}

export function mergeBy(context: TransformContext, shape: Shape, key: string): Shape {
  if (shape.kind !== "array") return context.wrongKind('"mergeBy"', "an array of objects", shape);
  if (!context.settings.extras?.includes("patch"))
    throw new RuleError('"mergeBy" is for the patch function. Add "extras: [patch]".');
  const elements = alternativesOf(context, shape.item);
  const fields = elements.map((each) =>
    each.kind === "object"
      ? each.fields.find(
          (field) => field.key === key && !field.optional && !field.flatten && !field.skip,
        )
      : undefined,
  );
  if (elements.length > 0 && fields.every((field) => field && field.name === fields[0]?.name))
    return { ...shape, mergeBy: key };
  const objects = objectsOf(context, shape.item);
  const item = resolve(context, shape.item);
  const isHidden = objects.length < elements.length || (item.kind === "tagged" && item.fallback);
  if (isHidden)
    throw new RuleError(
      `"mergeBy" needs elements that all have ${quoted(key)} as a field. It cannot look into a "fallback", an "unwrap" or a value that is no object.`,
    );
  const keys = (objects[0]?.fields ?? [])
    .map((field) => field.key)
    .filter(
      (other) =>
        other !== key &&
        objects.every(({ fields }) => fields.some((each) => each.key === other && !each.optional)),
    );
  throw new RuleError(
    `"mergeBy" needs a key that every element has, which ${quoted(key)} is not.${offerNames(key, keys)}`,
  );
}

export function dropInvalid(context: TransformContext, shape: Shape): Shape {
  const isCollection = (each: Shape): boolean => each.kind === "array" || each.kind === "map";
  if (shape.kind === "array" || shape.kind === "map") return { ...shape, dropInvalid: true };
  if (shape.kind === "object" && shape.extra)
    return { ...shape, extra: { ...shape.extra, dropInvalid: true } };
  if (shape.kind === "union" && shape.members.some(isCollection)) {
    const members = shape.members.map((each) =>
      isCollection(each) ? dropInvalid(context, each) : each,
    );
    return { ...shape, members };
  }
  if (shape.kind === "table" || shape.kind === "tuple")
    throw new RuleError(`"dropInvalid" cannot drop parts of a ${shape.kind}. Remove it.`, true);
  return context.wrongKind('"dropInvalid"', "an array or a map", shape);
}

export function asMap(
  context: TransformContext,
  shape: Shape,
  fixed: readonly string[] = [],
): Shape {
  const found = alternativesOf(context, shape);
  const isEmptyOrUnknown = (each: Shape): boolean =>
    each.kind === "unknown" ||
    (each.kind === "array" && ["unknown", "never"].includes(each.item.kind)) ||
    (each.kind === "array" && shape.kind === "union");
  const filled = found.filter((each) => !isEmptyOrUnknown(each));
  const only =
    sole(filled) ?? (filled.length === 0 ? ({ kind: "map", value: UNKNOWN } as const) : undefined);
  if (only?.kind !== "map" && only?.kind !== "object")
    return context.wrongKind('"as: map"', "an object", shape);
  const keys = only.kind === "object" ? only.fields.map((field) => field.key) : [];
  const missing = fixed.find((key) => !keys.includes(key));
  if (missing !== undefined)
    throw new RuleError(
      `"fixed" names ${quoted(missing)}, which is no key here.${offerNames(missing, keys)} If the API dropped it, remove it.`,
    );
  if (only.kind === "map") return { ...only, readsEmptyArray: true };
  if (only.extra) return shape;
  const value = anyOfShapes(
    only.fields.filter((field) => !fixed.includes(field.key)).map((field) => field.shape),
  );
  if (fixed.length === 0) return { kind: "map", value, readsEmptyArray: true };
  return {
    ...only,
    fields: only.fields.filter((field) => fixed.includes(field.key)),
    extra: { kind: "map", value },
    unknownKeys: undefined,
    inherits: undefined,
  };
}

export function asEntries(
  context: TransformContext,
  shape: Shape,
  keyName: string,
  origin: Origin,
): MapShape {
  const map = asMap(context, shape);
  if (map.kind !== "map")
    throw new RuleError(
      '"as: entries" leaves no place for the fixed keys that other rules name here. Select the values with [*] instead.',
    );
  const { value } = map;
  const definition =
    value.kind === "ref" && context.isUsedOnce(value.id) && definitionOf(context, value.id);
  if (definition && definition.shape.kind === "object")
    context.define({ ...definition, shape: { ...definition.shape, keyName, origin } });
  else if (entryHas(context, value, keyName)) {
    throw new RuleError(
      `The entries have a property ${quoted(keyName)} already. Choose another "keyName".`,
    );
  }
  return { ...map, keyName };
}

function entryHas(context: TransformContext, value: Shape, property: string): boolean {
  const objects = objectsOf(context, value);
  if (objects.length === 0) return property === "value";
  return objects.some(({ fields }) => fields.some(({ name, key }) => (name ?? key) === property));
}

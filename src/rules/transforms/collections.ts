import { distinct, distinctBy } from "../../model/collections.js";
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
import type { Shape } from "../../model/shape.js";
import { counted, offerNames, quoted } from "../../model/text.js";
import { rewrite } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";
import { RuleError, type Scene } from "./scene.js";

// For samples, inference has already taken these rules into account. The same functions do the
// whole of the work for schemas.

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

export function asList(scene: Scene, shape: Shape, form: "list" | "repeated"): Shape {
  const members = shape.kind === "union" ? shape.members : [shape];
  const done = members.find((member) => member.kind === "array" && member.form === form);
  if (done) return done;
  if (form === "repeated") return { kind: "array", item: shape, form };
  const items = members
    .map((member) => resolve(scene, member))
    .map((member, index) => (member.kind === "array" ? member.item : (members[index] ?? member)));
  // A schema may spell out one object twice: alone, and in the array.
  const different = distinctBy(items, (item) => spelledOut(scene, item));
  return withChecks(
    { kind: "array", item: anyOfShapes(different), form },
    members.flatMap((member) => (member.kind === "array" ? (member.checks ?? []) : [])),
  );
}

/** Equal for shapes that differ only in which nameless types they refer to. */
function spelledOut(scene: Scene, shape: Shape, within: readonly string[] = []): string {
  const open = (each: Shape): Shape => {
    if (each.kind !== "ref" || within.includes(each.id)) return each;
    const { name, title, shape: inner } = definitionOf(scene, each.id);
    if ((name ?? title) !== undefined || within.length > 3) return each;
    return { ...each, id: spelledOut(scene, inner, [...within, each.id]) };
  };
  return fingerprint(rewrite(shape, open));
}

export function asTuple(scene: Scene, shape: Shape, names: readonly string[] | undefined): Shape {
  if (names && distinct(names).length < names.length)
    throw new RuleError('"fields" has a name twice. Give each position its own.');
  const length =
    names?.length ??
    shape.checks?.flatMap((check) =>
      check.kind === "limit" && check.name === "maxItems" ? [check.limit] : [],
    )[0];
  if (shape.kind === "array" && length !== undefined && length <= MAX_POSITIONS) {
    return withChecks(
      {
        kind: "tuple",
        items: Array.from({ length }, () => shape.item),
        required: length,
        ...(names && { names }),
      },
      shape.checks,
    );
  }
  if (shape.kind !== "tuple")
    return scene.wrongKind(
      '"as: tuple"',
      "an array of known length",
      shape,
      'Name its positions with "fields".',
    );
  if (!names) return shape;
  if (names.length !== shape.items.length) {
    throw new RuleError(
      `"fields" has ${counted(names.length, "name")} for ${counted(shape.items.length, "position")}. Give one for each.`,
    );
  }
  return {
    ...shape,
    rest: undefined,
    names: names.map(uninherited),
  };
}

export function asArray(scene: Scene, shape: Shape): Shape {
  if (shape.kind === "tuple")
    return withChecks(
      { kind: "array", item: anyOfShapes([...shape.items, ...(shape.rest ? [shape.rest] : [])]) },
      shape.checks,
    );
  if (shape.kind === "unknown") return { kind: "array", item: UNKNOWN };
  return alternativesOf(scene, shape).some((each) => each.kind === "array")
    ? shape
    : scene.wrongKind('"as: array"', "an array", shape);
}

export function asObject(scene: Scene, shape: Shape): Shape {
  return objectsOf(scene, shape).length > 0
    ? shape
    : scene.wrongKind(
        '"as: object"',
        "an object whose keys are known",
        shape,
        "Add a sample that has its keys.",
      );
}

export function asTable(scene: Scene, shape: Shape, path: string): Shape {
  const done = alternativesOf(scene, shape).find((each) => each.kind === "table");
  if (done) return done;
  const rows = resolve(scene, shape);
  const cells = rows.kind === "array" ? resolve(scene, rows.item) : undefined;
  const value = cells && cellOf(cells);
  if (!value) return scene.wrongKind('"as: table"', "an array of arrays", shape);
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

export function mergeBy(scene: Scene, shape: Shape, key: string): Shape {
  if (shape.kind !== "array") return scene.wrongKind('"mergeBy"', "an array of objects", shape);
  if (!scene.settings.extras?.includes("patch"))
    throw new RuleError('"mergeBy" is for the patch function. Add "extras: [patch]".');
  const elements = alternativesOf(scene, shape.item);
  const fields = elements.map((each) =>
    each.kind === "object"
      ? each.fields.find(
          (field) => field.key === key && !field.optional && !field.flatten && !field.skip,
        )
      : undefined,
  );
  if (elements.length > 0 && fields.every((field) => field && field.name === fields[0]?.name))
    return { ...shape, mergeBy: key };
  const objects = objectsOf(scene, shape.item);
  const item = resolve(scene, shape.item);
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

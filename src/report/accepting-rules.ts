// The smallest rule that would let a parser read a value that it refuses.
//
//   $.user: expected a string, found null   ->   Issue.user: { nullable: true }

import type { Mismatch } from "../check/mismatch.js";
import { sole } from "../model/collections.js";
import {
  isJsonObject,
  kindOf,
  valueAtPath,
  type Json,
  type JsonObject,
  type JsonPath,
} from "../model/json.js";
import { wireKinds } from "../model/kinds.js";
import {
  builtInOf,
  definitionOf,
  ref,
  unwrapNullable,
  type Model,
  type TypeNames,
} from "../model/model.js";
import { flowText, formatRule, formatSelector } from "../model/selector.js";
import type { Shape, TaggedShape } from "../model/shape.js";
import { tagPath } from "../model/tags.js";
import { generalize } from "./places.js";

export interface AcceptingRule {
  readonly selector: string;
  readonly settings: JsonObject;
  /** What the payloads showed. It quotes no value, since it goes into the sidecar. */
  readonly reason: string;
}

interface Typed {
  readonly model: Model;
  readonly names: TypeNames;
  readonly id: string;
}

type Remedy = readonly [settings: JsonObject, reason: string];

/** As a line for the `rules` of a sidecar. */
export function ruleText({ selector, settings }: AcceptingRule): string {
  return formatRule(selector, flowText(settings).slice(2, -2));
}

/** Undefined where a rule would have to give up the value's type, or a check. */
export function acceptingRuleFor(
  type: Typed,
  payload: Json,
  { kind, path }: Mismatch,
): AcceptingRule | undefined {
  if (kind !== "error" && kind !== "leftOut") return undefined;
  const { model, id } = type;
  const value = valueAtPath(payload, path);
  const at = (
    where: JsonPath,
    remedy: Remedy | undefined,
    isOnType = false,
  ): AcceptingRule | undefined =>
    remedy && {
      selector: selectorOf(type, payload, where, isOnType),
      settings: remedy[0],
      reason: remedy[1],
    };

  const union = unionWithTagAt(type, payload, path);
  if (union) {
    const isTag = typeof value === "string" || typeof value === "number";
    return at(
      union,
      isTag ? [{ fallback: true }, "has tags that the schema does not list"] : undefined,
      true,
    );
  }
  const { slots, shapes } = generalize(model, ref(id), path);
  const isField = typeof path.at(-1) === "string";
  if (slots.length === 0) {
    const isOtherKey = isField && value !== undefined;
    const remedy: Remedy = [{ unknownKeys: "strip" }, "has keys that the schema does not allow"];
    return at(path.slice(0, -1), isOtherKey ? remedy : undefined, true);
  }
  if (value === undefined)
    return at(path, isField ? [{ optional: true }, "is sometimes absent"] : undefined);
  const remedy = path.length > 0 ? remedyFor(model, shapes, value) : undefined;
  return at(path, remedy, remedy?.[0].fallback !== undefined);
}

function remedyFor(model: Model, shapes: readonly Shape[], value: Json): Remedy | undefined {
  const kinds = shapes.flatMap((shape) => wireKinds(model, shape));
  const kind = kindOf(value);
  if (value === null) return [{ nullable: true }, "is sometimes null"];
  const only = sole(shapes.filter((shape) => shape.kind !== "null"));
  if (only?.kind === "enum" && !only.open && kinds.includes(kind))
    return [{ fallback: true }, "has values that the schema does not list"];
  const isDate = only !== undefined && builtInOf(only)?.type === "Date";
  const isEmpty = value === "" || (typeof value === "object" && Object.keys(value).length === 0);
  if (only?.kind === "map" && kind === "array" && isEmpty)
    return [{ as: "map" }, "is [] when it is empty"];
  if (isEmpty && (isDate || !kinds.includes(kind)))
    return [{ nullValues: [value] }, "is sometimes empty in place of a value"];
  if (isDate && typeof value === "string" && /^\d{4}-\d\d-\d\d[T ][\d:.]+$/.test(value))
    return [
      { convert: { use: "dateTime", assumeZone: "Z" } },
      "sometimes has no time zone; UTC is a guess",
    ];
  if (kinds.includes(kind) || !only) return undefined;
  if (only.kind === "array" && wireKinds(model, only.item).includes(kind))
    return [{ as: "list" }, "is sometimes one value in place of an array"];
  if (only.kind === "number" && typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value))
    return [{ convert: only.integer ? "integer" : "number" }, "is sometimes a number in text"];
  if (only.kind === "boolean" && ["true", "false", 0, 1].some((each) => each === value))
    return [{ convert: "boolean" }, "is sometimes text or a number in place of a boolean"];
  if (only.kind === "string" && (kind === "number" || kind === "boolean"))
    return [{ convert: "string" }, `is sometimes a ${kind} in place of text`];
  return undefined;
}

/** If a path ends at the tag of a union, the path of that union. */
function unionWithTagAt({ model, id }: Typed, payload: Json, path: JsonPath): JsonPath | undefined {
  for (let end = path.length - 1; end >= 0; end--) {
    const rest = path.slice(end).join("\n");
    const unions = generalize(model, ref(id), path.slice(0, end)).slots.flatMap((slot) =>
      taggedIn(model, slot),
    );
    const union = unions.find((each) => tagPath(each).join("\n") === rest);
    if (union && !variantOf(union, valueAtPath(payload, path.slice(0, end))))
      return path.slice(0, end);
  }
  return undefined;
}

function taggedIn(model: Model, shape: Shape): TaggedShape[] {
  if (shape.kind === "ref") return taggedIn(model, definitionOf(model, shape.id).shape);
  if (shape.kind === "union") return shape.members.flatMap((member) => taggedIn(model, member));
  return shape.kind === "tagged" ? [shape] : [];
}

function variantOf(union: TaggedShape, value: Json | undefined): Shape | undefined {
  const tag = isJsonObject(value) ? valueAtPath(value, tagPath(union)) : undefined;
  return union.variants.find(({ tags }) => tags.some((each) => each === tag))?.shape;
}

/**
 * Starts at the nearest type that the schema names, or at the payload's variant. A longer selector
 * would split a copy off that type. With `isOnType`, that may be the type of the value itself.
 */
function selectorOf(
  { model, names, id }: Typed,
  payload: Json,
  path: JsonPath,
  isOnType: boolean,
): string {
  let [start, from] = [id, 0];
  for (let end = 0; end < path.length + Number(isOnType); end++) {
    const slot = sole(generalize(model, ref(start), path.slice(from, end)).slots);
    const named = slot && nameableType(model, slot, valueAtPath(payload, path.slice(0, end)));
    if (named !== undefined) [start, from] = [named, end];
  }
  const { steps } = generalize(model, ref(start), path.slice(from));
  return formatSelector({ start: names.get(start) ?? start, steps });
}

function nameableType(model: Model, slot: Shape, value: Json | undefined): string | undefined {
  const shape = unwrapNullable(slot);
  if (shape.kind === "tagged") {
    const variant = variantOf(shape, value);
    return variant?.kind === "ref"
      ? (nameableType(model, variant, value) ?? variant.id)
      : undefined;
  }
  if (shape.kind !== "ref") return undefined;
  const { shape: inner, title, name } = definitionOf(model, shape.id);
  return (
    nameableType(model, inner, value) ?? ((title ?? name) === undefined ? undefined : shape.id)
  );
}

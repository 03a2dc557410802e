import type { Origin } from "../../model/annotations.js";
import { sole } from "../../model/collections.js";
import { alternativesOf } from "../../model/kinds.js";
import { definitionOf, UNKNOWN } from "../../model/model.js";
import type { MapShape, Shape } from "../../model/shape.js";
import { offerNames, quoted } from "../../model/text.js";
import { objectsOf } from "../../model/variants.js";
import { anyOfShapes } from "./collections.js";
import { RuleError, type Scene } from "./scene.js";

export function asMap(scene: Scene, shape: Shape, fixed: readonly string[] = []): Shape {
  const found = alternativesOf(scene, shape);
  const isEmptyOrUnknown = (each: Shape): boolean =>
    each.kind === "unknown" ||
    (each.kind === "array" && ["unknown", "never"].includes(each.item.kind)) ||
    (each.kind === "array" && shape.kind === "union");
  const filled = found.filter((each) => !isEmptyOrUnknown(each));
  const only =
    sole(filled) ?? (filled.length === 0 ? ({ kind: "map", value: UNKNOWN } as const) : undefined);
  if (only?.kind !== "map" && only?.kind !== "object")
    return scene.wrongKind('"as: map"', "an object", shape);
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

export function asEntries(scene: Scene, shape: Shape, keyName: string, origin: Origin): MapShape {
  const map = asMap(scene, shape);
  if (map.kind !== "map")
    throw new RuleError(
      '"as: entries" leaves no place for the fixed keys that other rules name here. Select the values with [*] instead.',
    );
  const { value } = map;
  const definition =
    value.kind === "ref" && scene.useCounts.get(value.id) === 1
      ? definitionOf(scene, value.id)
      : undefined;
  if (definition?.shape.kind === "object")
    scene.define({ ...definition, shape: { ...definition.shape, keyName, origin } });
  else if (entryHas(scene, value, keyName)) {
    throw new RuleError(
      `The entries have a property ${quoted(keyName)} already. Choose another "keyName".`,
    );
  }
  return { ...map, keyName };
}

function entryHas(scene: Scene, value: Shape, property: string): boolean {
  const objects = objectsOf(scene, value);
  if (objects.length === 0) return property === "value";
  return objects.some(({ fields }) => fields.some(({ name, key }) => (name ?? key) === property));
}

import type { Origin } from "../../model/annotations.js";
import { notice } from "../../model/diagnostic.js";
import { isRepeatedKey, objectOf } from "../../model/model.js";
import { parsePath } from "../../model/selector.js";
import type { Field, Shape } from "../../model/shape.js";
import { offerNames, listed, quoted } from "../../model/text.js";
import { RuleError, type Scene } from "./scene.js";

/** Replaces an object by what stands at a path inside it. */
export function unwrap(scene: Scene, shape: Shape, path: string, origin: Origin): Shape {
  const keys = parsePath(path) ?? [];
  const open = (outer: Shape, depth: number): Shape => {
    const key = keys[depth];
    if (key === undefined) return outer;
    if (typeof key !== "string")
      throw new RuleError('"unwrap" follows keys, not positions. End its path before the array.');
    const object = objectOf(scene, outer);
    if (!object && depth === 0)
      return scene.wrongKind('"unwrap"', "an object with fixed keys", outer);
    const known = object?.fields.map((each) => each.key) ?? [];
    const field = object?.fields.find((each) => each.key === key);
    if (!field)
      throw new RuleError(
        `"unwrap" finds no key ${quoted(key)} in the envelope.${offerNames(key, known)}`,
      );
    checkDroppable(field);
    const dropped = known.filter((other) => other !== key);
    if (dropped.length > 0) {
      const lost = listed(dropped.map(quoted), "and");
      scene.diagnostics.push(
        notice(
          `${origin.selector}: "unwrap" drops ${lost}, which will not be written back. To keep them, use "flatten" instead.`,
          origin.place,
        ),
      );
    }
    return {
      kind: "envelope",
      key,
      dropped: [...dropped, ...(object?.skipped ?? [])],
      inner: open(field.shape, depth + 1),
    };
  };
  return open(shape, 0);
}

/** The key of an envelope is no field any more, so what was said of it as a field would be lost. */
function checkDroppable(field: Field): void {
  const { aliases, writeKey, skip, omitNull, profiles, shape } = field;
  const settings = {
    aliases,
    writeKey,
    skip,
    omitNull,
    default: field.default,
    profiles,
    "as: repeated": isRepeatedKey(shape) || undefined,
  };
  const lost = Object.entries(settings).find(([, value]) => value !== undefined)?.[0];
  if (lost !== undefined)
    throw new RuleError(
      `"unwrap" leaves no field ${quoted(field.key)} for its "${lost}" to act on. Use "flatten" instead, or remove that rule.`,
    );
}

import type { Origin } from "../../model/annotations.js";
import { groupBy } from "../../model/collections.js";
import { problem } from "../../model/diagnostic.js";
import { isInherited } from "../../model/json.js";
import { derivedId } from "../../model/model.js";
import type { ObjectShape } from "../../model/shape.js";
import { quoted } from "../../model/text.js";
import { RuleError, type Scene } from "./scene.js";

/** Moves the fields whose keys have a prefix into an object of their own. */
export function gather(
  scene: Scene,
  object: ObjectShape,
  prefixes: Readonly<Record<string, string>>,
  origin: Origin,
): Partial<ObjectShape> {
  const longestFirst = Object.entries(prefixes).sort(([, a], [, b]) => b.length - a.length);
  const byGroup = groupBy(
    object.fields,
    (field) =>
      longestFirst.find(([, prefix]) => field.key.startsWith(prefix) && field.key !== prefix)?.[0],
  );
  const groups = Object.entries(prefixes).flatMap(([name, prefix]) => {
    const members = byGroup.get(name);
    const message = `${origin.selector}: No key starts with ${quoted(prefix)}, so the group ${quoted(name)} is empty. Correct the prefix, or remove the group.`;
    scene.demand(message, members !== undefined, problem(message, origin.place));
    if (!members) return [];
    if (isInherited(name))
      throw new RuleError(`Every object inherits "${name}". Give the group another name.`);
    const fields = members.map((field) => ({
      ...field,
      stem: field.key.slice(prefix.length).replace(/^[_.-]+(?=.)/, ""),
    }));
    const shape: ObjectShape = {
      kind: "object",
      fields,
      naming: object.naming,
      ignoreCase: object.ignoreCase,
      unknownKeys: "strip",
    };
    return {
      name,
      origin,
      shape: scene.define({
        id: derivedId(scene.current, `group ${name}`),
        standsFor: [scene.current],
        shape,
      }),
    };
  });
  return groups.length > 0 ? { fields: byGroup.get(undefined) ?? [], groups } : {};
}

import type { Origin } from "../model/annotations.js";
import { groupBy } from "../model/collections.js";
import { problem } from "../model/diagnostic.js";
import { spellingsOf } from "../model/fields.js";
import { isInherited } from "../model/json.js";
import { apartFromNull } from "../model/model.js";
import type { Field, ObjectShape } from "../model/shape.js";
import { didYouMean, quoted } from "../model/text.js";
import { detached, mergeAttachments, type Merged } from "./attached.js";
import { findConflicts } from "./conflicts.js";
import { applyFieldRules } from "./fields.js";
import { gather } from "./groups.js";
import type { Setting } from "./placed.js";
import { RuleError, type Scene } from "./scene.js";

/** The rules of an object's fields, and then its own. */
export function applyObjectRules(scene: Scene, given: ObjectShape, merged: Merged): ObjectShape {
  const { rule } = merged;
  let object = withFieldRules(scene, given);
  const set = (setting: Setting, changes: () => Partial<ObjectShape>): void => {
    object = scene.act(merged, setting, object, () => ({
      ...object,
      ...changes(),
      origin: merged.origin(setting),
    }));
  };
  set("naming", () => ({ naming: rule.naming }));
  set("ignoreCase", () => {
    const [twins] = [...groupBy(object.fields, (field) => field.key.toLowerCase()).values()].filter(
      (same) => same.length > 1,
    );
    if (rule.ignoreCase && twins)
      throw new RuleError(
        `With "ignoreCase", ${twins.map((field) => quoted(field.key)).join(" and ")} would be one key. Skip one of them, or remove it.`,
      );
    return { ignoreCase: rule.ignoreCase };
  });
  set("unknownKeys", () => {
    const isAnything = object.extra?.value.kind === "unknown" && !object.extra.only;
    if (object.extra && !isAnything && !object.extra.only && rule.unknownKeys !== "keep") {
      throw new RuleError(
        `Every other key here is a dynamic one, so none is left to ${rule.unknownKeys}. Remove "unknownKeys", or add "as: object".`,
      );
    }
    return { unknownKeys: rule.unknownKeys, extra: isAnything ? undefined : object.extra };
  });
  set("extraName", () => {
    const keeps = object.extra ?? (object.unknownKeys ?? scene.settings.unknownKeys) === "keep";
    if (!keeps)
      throw new RuleError(
        '"extraName" names the dynamic keys, and there are none here. Add "unknownKeys: keep" or "as: map".',
        true,
      );
    if (isInherited(rule.extraName ?? ""))
      throw new RuleError(`Every object inherits "${rule.extraName}". Choose another name.`);
    return { extraName: rule.extraName };
  });
  checkKeys(scene, object);
  set("groups", () => gather(scene, object, rule.groups ?? {}, merged.origin("groups")));
  return object;
}

function withFieldRules(scene: Scene, object: ObjectShape): ObjectShape {
  const skipped: string[] = [];
  let { origin } = object;
  const fields = object.fields.flatMap((field) => {
    const merged = mergeAttachments(field, scene.diagnostics);
    scene.diagnostics.push(...findConflicts(merged.rule, merged.origin));
    if (merged.rule.skip !== "both") return [detached(applyFieldRules(scene, field, merged))];
    origin = merged.origin("skip");
    skipped.push(field.key, ...(merged.rule.aliases ?? []));
    return [];
  });
  // A schema may declare an old key beside the current one.
  const aliases = new Set(fields.flatMap((field) => field.aliases ?? []));
  const current = fields.filter((field) => !aliases.has(field.key) || field.origin);
  return { ...object, origin, fields: current, skipped: skipped.length > 0 ? skipped : undefined };
}

/** No key may be read into two fields or written from two, and a table's columns must be a field. */
function checkKeys(scene: Scene, { fields }: ObjectShape): void {
  const blame = (origin: Origin | undefined, message: string): unknown =>
    scene.diagnostics.push(problem(`${origin?.selector}: ${message}`, origin?.place));
  const clashes = (
    verb: string,
    remedy: string,
    keysOf: (field: Field) => readonly string[],
  ): void => {
    const claims = groupBy(
      fields.flatMap((field) => keysOf(field).map((key) => ({ key, field }))),
      (claim) => claim.key,
    );
    for (const [key, [first, second]] of claims) {
      if (!first || !second || first.field === second.field) continue;
      const culprit = [first, second].find((claim) => claim.field.key !== key) ?? second;
      blame(
        culprit.field.origin,
        `the key ${quoted(key)} would be ${verb} both ${quoted(first.field.key)} and ${quoted(second.field.key)}. ${remedy}`,
      );
    }
  };
  clashes("read for", 'Remove it from "aliases".', spellingsOf);
  clashes("written for", 'Choose another "writeKey".', (field) =>
    field.skip === "write" ? [] : [field.writeKey ?? field.key],
  );
  for (const field of fields) {
    const table = apartFromNull(field.shape);
    const first = table.kind === "table" ? String(table.columns[0]) : undefined;
    const others = fields
      .filter((other) => other !== field && !other.flatten && other.skip !== "read")
      .map((other) => other.key);
    if (first !== undefined && !others.includes(first))
      blame(
        table.origin,
        `"columns" starts at ${quoted(first)}, which is no field beside the rows.${didYouMean(first, others)}`,
      );
  }
}

import type { Origin } from "../model/annotations.js";
import { groupBy } from "../model/collections.js";
import { problem } from "../model/diagnostic.js";
import { spellingsOf } from "../model/fields.js";
import { unwrapNullable } from "../model/model.js";
import type { Field, ObjectShape, Writing } from "../model/shape.js";
import { didYouMean, quoted } from "../model/text.js";
import type { Actor } from "./actor.js";
import { attachmentsOf, compareAttachments, detached } from "./attached.js";
import { checksWithAliases } from "./transforms/aliases.js";
import type { Scene } from "./transforms/scene.js";

/** Lets the rules of an object's fields act. */
export function withFieldRules(actor: Actor, object: ObjectShape): ObjectShape {
  const skipped: string[] = [];
  let { origin } = object;
  const fields = object.fields.flatMap((field) => {
    const merged = actor.settingsOn(field);
    if (merged.rule.skip !== "both") return [detached(withProfiles(actor.onField(field, merged)))];
    origin = merged.origin("skip");
    skipped.push(field.key, ...(merged.rule.aliases ?? []));
    return [];
  });
  // A schema may declare an old key beside the current one.
  const aliases = new Set(fields.flatMap((field) => field.aliases ?? []));
  const current = fields.filter((field) => !aliases.has(field.key) || field.origin);
  checkKeys(actor.scene, current);
  const ruled = {
    ...object,
    origin,
    fields: current,
    skipped: skipped.length > 0 ? skipped : undefined,
  };
  return { ...ruled, checks: checksWithAliases(ruled) };
}

function withProfiles(field: Field): Field {
  const writings: Record<string, Writing> = {};
  for (const { source } of attachmentsOf(field).toSorted(compareAttachments).reverse()) {
    if (!source.profile) continue;
    const { name, rule } = source.profile;
    const { skip, ...others } = rule;
    writings[name] = { ...writings[name], ...others, ...(skip && { skip: "write" }) };
  }
  return Object.keys(writings).length > 0 ? { ...field, profiles: writings } : field;
}

/** No key may be read into two fields or written from two, and a table's columns must be a field. */
function checkKeys(scene: Scene, fields: readonly Field[]): void {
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
    const table = unwrapNullable(field.shape);
    const first = table.kind === "table" ? String(table.columns[0]) : undefined;
    const others = fields
      .filter((other) => other !== field && !other.flatten && other.skip !== "read")
      .map((other) => other.key);
    if (first !== undefined && !others.includes(first))
      blame(
        table.origin,
        `"columns" starts at ${quoted(first)}, which is no field beside the rows.${didYouMean(first, others) || " Keep the columns as a field of this object."}`,
      );
  }
}

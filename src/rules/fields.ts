import { isInherited, type Json } from "../model/json.js";
import { apartFromNull, objectOf } from "../model/model.js";
import type { Field, Writing } from "../model/shape.js";
import { attachmentsOf, compareAttachments, type Merged } from "./attached.js";
import { withNull } from "./nulls.js";
import type { Setting } from "./placed.js";
import { RuleError, type Scene } from "./scene.js";

/** The rules that act on a field. `skip: both` is its object's to carry out. */
export function applyFieldRules(scene: Scene, given: Field, merged: Merged): Field {
  const { rule } = merged;
  let field = given;
  const set = (setting: Setting, changes: () => Partial<Field>): void => {
    field = scene.act(merged, setting, field, () => ({
      ...field,
      ...changes(),
      origin: merged.origin(setting),
    }));
  };
  set("doc", () => ({ doc: rule.doc }));
  set("deprecated", () => ({ deprecated: rule.deprecated }));
  set("aliases", () => ({ aliases: rule.aliases?.filter((alias) => alias !== field.key) }));
  set("writeKey", () => ({ writeKey: rule.writeKey }));
  set("optional", () => ({
    optional: rule.optional === true,
    requiredOnRead: undefined,
    tentative: rule.optional === true && field.tentative === true,
  }));
  set("skip", () => ({ skip: rule.skip === "both" ? undefined : rule.skip }));
  set("omitNull", () =>
    rule.omitNull ? { omitNull: true, tentative: false, shape: withNull(scene, field.shape) } : {},
  );
  set("flatten", () => {
    if (rule.flatten && !objectOf(scene, apartFromNull(field.shape)))
      scene.wrongKind('"flatten"', "an object with fixed keys", field.shape);
    const inner = apartFromNull(field.shape);
    if (rule.flatten && inner.kind === "ref" && inner.id === scene.current)
      throw new RuleError('"flatten" cannot lift a type into itself. Remove it.');
    return { flatten: rule.flatten === true };
  });
  set("name", () => {
    if (isInherited(rule.name ?? ""))
      throw new RuleError(
        `Every object inherits "${rule.name}", so no property can have that name. Use "${rule.name}_".`,
      );
    return { name: rule.name };
  });
  // Last, so that a default which does not decode is blamed on its own line.
  set("default", () => ({
    default: rule.default as Json,
    documentedDefault: undefined,
    tentative: false,
  }));
  const profiles = profilesOf(given);
  return profiles ? { ...field, profiles } : field;
}

function profilesOf(field: Field): Field["profiles"] {
  const writings: Record<string, Writing> = {};
  for (const { source } of attachmentsOf(field).toSorted(compareAttachments).reverse()) {
    if (!source.profile) continue;
    const { name, rule } = source.profile;
    const { skip, ...others } = rule;
    writings[name] = { ...writings[name], ...others, ...(skip && { skip: "write" }) };
  }
  return Object.keys(writings).length > 0 ? writings : undefined;
}

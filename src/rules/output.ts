import { groupBy } from "../model/collections.js";
import { notice, problem, type Diagnostic } from "../model/diagnostic.js";
import { wireFieldsOf } from "../model/fields.js";
import { definitionOf, type Model, type TypeNames } from "../model/model.js";
import { quoted } from "../model/text.js";
import { writingOf, writtenKeys } from "../model/writing.js";
import type { Config } from "../sidecar/read.js";
import type { PlacedRule } from "./placed.js";

/** What the sidecar asks for that can only be seen to clash once everything has its name. */
export function checkOutput(
  model: Model,
  names: TypeNames,
  config: Config,
  rules: readonly PlacedRule[],
): Diagnostic[] {
  return [
    ...checkFunctions(model, names, config),
    ...rules.flatMap((placed) => checkTypeName(model, names, placed)),
    ...rules.flatMap((placed) => checkWriteKey(model, config, placed)),
  ];
}

function checkFunctions(model: Model, names: TypeNames, config: Config): Diagnostic[] {
  const profiles = Object.keys(config.settings.profiles ?? {});
  if (profiles.length === 0) return [];
  const claims = model.roots.flatMap((id) => {
    const { name, title } = definitionOf(model, id);
    const type = name ?? title ?? names.get(id) ?? "";
    return ["", ...profiles].map((profile) => ({ type, profile }));
  });
  return [...groupBy(claims, ({ type, profile }) => type + profile)].flatMap(([name, [a, b]]) => {
    if (!a || !b || a.type === b.type) return [];
    const profile = a.profile || b.profile;
    const message = `${a.type} and ${b.type} would both have a function serialize${name}. Give the profile ${profile} another name.`;
    return [problem(message, config.locate("profiles", profile))];
  });
}

function checkTypeName(model: Model, names: TypeNames, { rule, origin }: PlacedRule): Diagnostic[] {
  const { typeName } = rule;
  if (typeName === undefined) return [];
  const named = [...model.definitions.values()].find(({ name }) => name === typeName);
  const actual = named && names.get(named.id);
  if (actual === undefined || actual === typeName) return [];
  const { selector, place } = origin("typeName");
  const message = `${selector}: the module needs the name ${typeName}, so the type is called ${actual}. To choose, give it another "typeName".`;
  return [notice(message, place)];
}

function checkWriteKey(model: Model, { settings }: Config, placed: PlacedRule): Diagnostic[] {
  const { name, rule } = placed.profile ?? {};
  if (name === undefined || rule?.writeKey === undefined) return [];
  const profile = { name, keys: settings.profiles?.[name]?.keys };
  return [...model.definitions.values()].flatMap(({ shape }) => {
    const fields = (shape.kind === "object" ? wireFieldsOf(model, shape) : []).filter(
      (field) => writingOf(field, profile).skip !== "write",
    );
    const keys = writtenKeys(fields, profile);
    const [a, b] = fields.filter((field) => keys.get(field) === rule.writeKey);
    if (!a || !b) return [];
    const { selector, place } = placed.origin("writeKey");
    const message = `${selector}: the key ${quoted(rule.writeKey)} would be written for both ${quoted(a.key)} and ${quoted(b.key)} in the profile ${name}. Choose another "writeKey".`;
    return [problem(message, place)];
  });
}

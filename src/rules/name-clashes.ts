import { ruleNotice, ruleProblem } from "../model/annotations.js";
import { groupBy } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import { wireFieldsOf } from "../model/fields.js";
import { definitionOf, type Model, type TypeNames } from "../model/model.js";
import { quoted } from "../model/text.js";
import { objectsIn } from "../model/traverse.js";
import { writingOf, writtenKeys } from "../model/writing.js";
import type { Config } from "../sidecar/read.js";
import type { RuleEntry, RuleInputs } from "./entries.js";

/** Clashes of function names, type names and written keys, which show only after naming. */
export function findNameClashes(model: Model, names: TypeNames, inputs: RuleInputs): Diagnostic[] {
  const { config, rules } = inputs;
  return [
    ...checkFunctions(model, names, config),
    ...rules.flatMap((entry) => checkTypeName(model, names, entry)),
    ...rules.flatMap((entry) => checkWriteKey(model, config, entry)),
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

function checkTypeName(model: Model, names: TypeNames, { rule, origin }: RuleEntry): Diagnostic[] {
  const { typeName } = rule;
  if (typeName === undefined) return [];
  const named = [...model.definitions.values()].find(({ name }) => name === typeName);
  const actual = named && names.get(named.id);
  if (actual === undefined || actual === typeName) return [];
  const message = `the module needs the name ${typeName}, so the type is called ${actual}. To choose, give it another "typeName".`;
  return [ruleNotice(origin("typeName"), message)];
}

function checkWriteKey(model: Model, { settings }: Config, entry: RuleEntry): Diagnostic[] {
  const { name, rule } = entry.profile ?? {};
  if (name === undefined || rule?.writeKey === undefined) return [];
  const profile = { name, keys: settings.profiles?.[name]?.keys };
  return objectsIn(model).flatMap((object) => {
    const fields = wireFieldsOf(model, object).filter(
      (field) => writingOf(field, profile).skip !== "write",
    );
    const keys = writtenKeys(fields, profile);
    const [a, b] = fields.filter((field) => keys.get(field) === rule.writeKey);
    if (!a || !b) return [];
    const message = `the key ${quoted(rule.writeKey)} would be written for both ${quoted(a.key)} and ${quoted(b.key)} in the profile ${name}. Choose another "writeKey".`;
    return [ruleProblem(entry.origin("writeKey"), message)];
  });
}

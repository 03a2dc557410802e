import { ruleProblem } from "../../model/annotations.js";
import { groupBy } from "../../model/collections.js";
import { isInherited, isJsonObject } from "../../model/json.js";
import type { Field, ObjectShape } from "../../model/shape.js";
import { offerNames, quoted } from "../../model/text.js";
import { naming, unknownKeys, word } from "../../sidecar/rule-spec.js";
import { dictionary, flag, list, text } from "../../sidecar/spec.js";
import { unifyCase } from "../samples/spellings.js";
import { RuleError } from "../transforms/context.js";
import { groupFields } from "../transforms/objects.js";
import { declare, type RuleCall } from "./declaration.js";
import { withPresence } from "./fields.js";

/** The settings that apply to an object with fixed keys, after those of its fields. */
export const OBJECT_RULES = {
  naming: declare("On a type: how its properties are named.", naming, {
    level: "object",
    onObject: (_, naming) => ({ naming }),
  }),

  ignoreCase: declare("On a type: match its keys in any letter case.", flag, {
    level: "object",
    markSamples(contents, ignoreCase, { hints }) {
      if (ignoreCase) unifyCase(hints, contents.filter(isJsonObject));
    },
    onObject({ fields }, ignoreCase) {
      const clashing = [...groupBy(fields, ({ key }) => key.toLowerCase()).values()].find(
        (same) => same.length > 1,
      );
      if (ignoreCase && clashing)
        throw new RuleError(
          `With "ignoreCase", ${clashing.map(({ key }) => quoted(key)).join(" and ")} would be one key. Skip one of them, or remove it.`,
        );
      return { ignoreCase };
    },
  }),

  require: declare(
    "On a type: the keys that must be there and fit, even with `tolerant`.",
    list(text),
    {
      level: "object",
      onObject(object, keys, call) {
        demandKeys(object, "require", keys, call);
        const optional = object.fields.find(
          (field) => field.essential === false && keys.includes(field.key),
        );
        if (optional)
          throw new RuleError(
            `${quoted(optional.key)} also has "optional: true". Remove one of the two rules.`,
          );
        const required = (field: Field): Field =>
          keys.includes(field.key) ? { ...field, ...withPresence(field, false) } : field;
        return { fields: object.fields.map(required) };
      },
    },
  ),

  pick: declare("On a type: the only keys to read, besides tags.", list(text), {
    level: "object",
    onObject(object, keys, call) {
      demandKeys(object, "pick", keys, call);
      const marked = (field: Field): Field =>
        keys.includes(field.key) || field.essential ? field : { ...field, unpicked: true };
      return { fields: object.fields.map(marked) };
    },
  }),

  unknownKeys: declare("On a type: what becomes of keys that it does not know.", unknownKeys, {
    level: "object",
    onObject({ extra }, unknownKeys) {
      const takesEveryKey = extra !== undefined && !extra.only;
      const isAnything = takesEveryKey && extra.value.kind === "unknown";
      if (takesEveryKey && !isAnything && unknownKeys !== "keep")
        throw new RuleError(
          `Every other key here is a dynamic one, so none is left to ${unknownKeys}. Remove "unknownKeys", or add "as: object".`,
        );
      return { unknownKeys, extra: isAnything ? undefined : extra };
    },
  }),

  extraName: declare("On a type: another name for the property `extra`.", word, {
    level: "object",
    onObject(object, extraName, { context }) {
      if (!object.extra && (object.unknownKeys ?? context.settings.unknownKeys) !== "keep")
        throw new RuleError(
          '"extraName" names the dynamic keys, and there are none here. Add "unknownKeys: keep" or "as: map".',
          true,
        );
      if (isInherited(extraName))
        throw new RuleError(`Every object inherits "${extraName}". Choose another name.`);
      return { extraName };
    },
  }),

  groups: declare(
    "On a type: for each property, the prefix of the keys that it gathers.",
    dictionary(word),
    {
      level: "object",
      onObject: (object, prefixes, { context, origin }) =>
        groupFields(context, object, prefixes, origin),
    },
  ),
};

/** In a union, it is enough that one variant has the key. */
function demandKeys(
  { fields }: ObjectShape,
  setting: string,
  keys: readonly string[],
  { context, origin }: RuleCall,
): void {
  const own = fields.map((field) => field.key);
  for (const key of keys) {
    const message = `"${setting}" lists ${quoted(key)}, which is no key here.${offerNames(key, own)}`;
    context.demand(
      `${origin.selector} ${setting} ${key}`,
      own.includes(key),
      ruleProblem(origin, message),
    );
  }
}

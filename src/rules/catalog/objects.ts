import { groupBy } from "../../model/collections.js";
import { isInherited, isJsonObject } from "../../model/json.js";
import { quoted } from "../../model/text.js";
import { naming, unknownKeys, word } from "../../sidecar/rule-spec.js";
import { dictionary, flag } from "../../sidecar/spec.js";
import { unifyCase } from "../samples/spellings.js";
import { RuleError } from "../transforms/context.js";
import { groupFields } from "../transforms/objects.js";
import { declare } from "./declaration.js";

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

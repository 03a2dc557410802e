import { isInherited, type Json } from "../../model/json.js";
import { objectOf, unwrapNullable } from "../../model/model.js";
import type { Field } from "../../model/shape.js";
import { word } from "../../sidecar/rule-spec.js";
import { anything, choice, flag, list, text } from "../../sidecar/spec.js";
import { RuleError } from "../transforms/context.js";
import { withNull } from "../transforms/nulls.js";
import { declare } from "./declaration.js";

/** The settings that apply to a field. */
export const FIELD_RULES = {
  aliases: declare("Older keys, read but never written. The current key wins.", list(text), {
    level: "field",
    changesInference: true,
    onField: ({ key }, aliases) => ({ aliases: aliases.filter((alias) => alias !== key) }),
  }),

  writeKey: declare("Write under another key than the one read.", text, {
    level: "field",
    onField: (_, writeKey) => ({ writeKey }),
  }),

  optional: declare("Whether the key may be absent.", flag, {
    level: "field",
    onField: withPresence,
  }),

  skip: declare(
    "Leave the field out when reading, writing or both.",
    choice("read", "write", "both"),
    {
      level: "field",
      // With `both`, `RuleApplier` removes the field from its object.
      onField: (_, skip) => (skip === "both" ? {} : { skip }),
    },
  ),

  omitNull: declare("Leave the key out when writing null, and read its absence as null.", flag, {
    level: "field",
    onField: ({ shape }, omitNull, { context }) =>
      omitNull ? { omitNull, tentative: false, shape: withNull(context, shape) } : {},
  }),

  flatten: declare("Lift a nested object's fields into its parent.", flag, {
    level: "field",
    onField({ shape }, flatten, { context }) {
      const inner = unwrapNullable(shape);
      if (flatten && !objectOf(context, inner))
        context.wrongKind('"flatten"', "an object with fixed keys", shape);
      if (flatten && inner.kind === "ref" && inner.id === context.current)
        throw new RuleError('"flatten" cannot lift a type into itself. Remove it.');
      return { flatten };
    },
  }),

  name: declare("The property's name.", word, {
    level: "field",
    onField(_, name) {
      if (isInherited(name))
        throw new RuleError(
          `Every object inherits "${name}", so no property can have that name. Use "${name}_".`,
        );
      return { name };
    },
  }),

  // Last, so that a default which does not decode is blamed on its own line.
  default: declare(
    "A wire value used when the key is absent, decoded afresh each time.",
    anything,
    {
      level: "field",
      onField: (_, value) => ({
        default: value as Json,
        documentedDefault: undefined,
        tentative: false,
      }),
    },
  ),
};

export function withPresence({ tentative = false }: Field, optional: boolean): Partial<Field> {
  return {
    optional,
    essential: !optional,
    requiredOnRead: undefined,
    tentative: optional && tentative,
  };
}

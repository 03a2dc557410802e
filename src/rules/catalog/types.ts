import { isJsonObject } from "../../model/json.js";
import { directions, typeName } from "../../sidecar/rule-spec.js";
import { either, flag, text } from "../../sidecar/spec.js";
import { declare } from "./declaration.js";

/** The settings that name and document a type. If a field is selected, it gets the docs instead. */
export const TYPE_RULES = {
  typeName: declare("The type's name. The same name at two places makes them one type.", typeName, {
    level: "type",
    markSamples(contents, name, { hints, isShared }) {
      if (isShared)
        for (const object of contents.filter(isJsonObject)) hints.set(object, "label", name);
    },
    onType: (name) => ({ name }),
  }),

  directions: declare("On a listed type: which of its mappers to generate.", directions, {
    level: "type",
    onType: (directions) => ({ directions }),
  }),

  doc: declare("JSDoc for the property or type.", text, {
    level: "field",
    onField: (_, doc) => ({ doc }),
    onType: (doc) => ({ doc }),
  }),

  deprecated: declare("Marks it @deprecated, perhaps with a reason.", either(flag, text), {
    level: "field",
    onField: (_, deprecated) => ({ deprecated }),
    onType: (deprecated) => ({ deprecated }),
  }),
};

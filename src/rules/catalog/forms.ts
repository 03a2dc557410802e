import type { Hint } from "../../infer/hints.js";
import { isJsonObject } from "../../model/json.js";
import { UNKNOWN } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { wirePath, word } from "../../sidecar/rule-spec.js";
import { choice, list, text } from "../../sidecar/spec.js";
import { readAsList, readAsRepeated, readAsTable, type SampleRef } from "../samples/readings.js";
import {
  asArray,
  asEntries,
  asList,
  asMap,
  asObject,
  asTable,
  asTuple,
} from "../transforms/collections.js";
import { closeValues } from "../transforms/enums.js";
import { chooseByKeys } from "../transforms/unions.js";
import { declare, onNonNull, type HintContext, type RuleCall } from "./declaration.js";

interface Form {
  /** It replaces the value at its site, and leaves a type that the value refers to unchanged. */
  readonly wraps?: boolean;
  /** It treats `null` like any other value. */
  readonly takesNull?: boolean;
  /** How inference should treat the objects or arrays here. */
  readonly hint?: Hint["as"];
  readSample?(ref: SampleRef, hinting: HintContext): void;
  reshape(shape: Shape, call: RuleCall): Shape;
}

const FORMS = {
  map: { hint: "map", reshape: (shape, { context, form }) => asMap(context, shape, form.fixed) },
  entries: {
    hint: "map",
    reshape: (shape, { context, form, origin }) =>
      asEntries(context, shape, form.keyName ?? "key", origin),
  },
  list: {
    wraps: true,
    readSample: (ref, { hints, isFilled }) => isFilled(ref) && readAsList(hints, ref),
    reshape: (shape, { context }) => asList(context, context.wrappable(shape), "list"),
  },
  tuple: {
    hint: "tuple",
    reshape: (shape, { context, form }) => asTuple(context, shape, form.fields),
  },
  table: {
    wraps: true,
    readSample: (ref, { hints, form }) => readAsTable(hints, ref, form.columns ?? ""),
    reshape: (shape, { context, form }) => asTable(context, shape, form.columns ?? ""),
  },
  union: { hint: "union", reshape: (shape, { context }) => chooseByKeys(context, shape) },
  enum: { reshape: (shape, { context }) => closeValues(context, shape) },
  repeated: {
    wraps: true,
    takesNull: true,
    readSample: (ref, { hints }) => readAsRepeated(hints, ref),
    reshape: (shape, { context }) => asList(context, shape, "repeated"),
  },
  object: { hint: "object", reshape: (shape, { context }) => asObject(context, shape) },
  array: { hint: "array", reshape: (shape, { context }) => asArray(context, shape) },
  unknown: { wraps: true, takesNull: true, reshape: () => UNKNOWN },
} satisfies Record<string, Form>;

export type FormName = keyof typeof FORMS;

const formOf = (name: FormName): Form => FORMS[name];

export const wrapsValue = (name: FormName | undefined): boolean =>
  name !== undefined && formOf(name).wraps === true;

/** `as`, and the options of its forms. */
export const FORM_RULES = {
  as: declare("How the value is to be read.", choice(...(Object.keys(FORMS) as FormName[])), {
    level: "content",
    changesInference: true,
    readSample: (ref, name, hinting) => formOf(name).readSample?.(ref, hinting),
    markSamples(contents, name, { hints }) {
      const { hint } = formOf(name);
      const isForArrays = hint === "tuple" || hint === "array";
      for (const content of contents)
        if (hint && Array.isArray(content) === isForArrays) hints.set(content, "as", hint);
    },
    onValue(shape, name, call) {
      const { takesNull, reshape } = formOf(name);
      return takesNull
        ? reshape(shape, call)
        : onNonNull((inner) => reshape(inner, call))(shape, name, call);
    },
  }),

  fixed: declare("With `as: map`: the keys that stay fields.", list(text), {
    level: "content",
    belongsTo: "map",
    markSamples(contents, keys, { hints }) {
      for (const object of contents.filter(isJsonObject))
        for (const key of keys) hints.add(object, "fixed", key);
    },
  }),

  keyName: declare("With `as: entries`: the property that holds each key.", word, {
    level: "content",
    belongsTo: "entries",
  }),

  fields: declare("With `as: tuple`: a name for each position.", list(word), {
    level: "content",
    belongsTo: "tuple",
  }),

  columns: declare("With `as: table`: the path from the parent to the column names.", wirePath, {
    level: "content",
    belongsTo: "table",
  }),
};

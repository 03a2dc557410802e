import type { Hint } from "../../infer/hints.js";
import { isJsonObject } from "../../model/json.js";
import { UNKNOWN } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { wirePath, word } from "../../sidecar/rule-spec.js";
import { choice, list, text } from "../../sidecar/spec.js";
import { readAsList, readAsRepeated, readAsTable } from "../samples/readings.js";
import { asArray, asList, asObject, asTable, asTuple } from "../transforms/collections.js";
import { closeValues } from "../transforms/enums.js";
import { asEntries, asMap } from "../transforms/maps.js";
import { chooseByKeys } from "../transforms/unions.js";
import { declare, onCore, type Site, type Spots, type Steering } from "./declaration.js";

const fixed = declare("With `as: map`: the keys that stay fields.", list(text), {
  level: "content",
  belongsTo: "map",
  markSamples(contents, keys, { hints }) {
    for (const object of contents.filter(isJsonObject))
      for (const key of keys) hints.add(object, "fixed", key);
  },
});

const keyName = declare("With `as: entries`: the property that holds each key.", word, {
  level: "content",
  belongsTo: "entries",
});

const fields = declare("With `as: tuple`: a name for each position.", list(word), {
  level: "content",
  belongsTo: "tuple",
});

const columns = declare(
  "With `as: table`: the path from the parent to the column names.",
  wirePath,
  { level: "content", belongsTo: "table" },
);

interface Form {
  /** It takes the place of the value in its slot, and leaves a named type behind it as it is. */
  readonly wraps?: boolean;
  /** It takes `null` as any other value. */
  readonly takesNull?: boolean;
  /** What inference is to make of the objects or arrays here. */
  readonly hint?: Hint["as"];
  readSamples?(spots: Spots, steering: Steering): void;
  reshape(shape: Shape, site: Site): Shape;
}

const FORMS = {
  map: { hint: "map", reshape: (shape, { scene, other }) => asMap(scene, shape, other(fixed)) },
  entries: {
    hint: "map",
    reshape: (shape, { scene, other, origin }) =>
      asEntries(scene, shape, other(keyName) ?? "key", origin),
  },
  list: {
    wraps: true,
    readSamples: ({ filled }, { hints }) => filled.forEach((spot) => readAsList(hints, spot)),
    reshape: (shape, { scene }) => asList(scene, scene.wrappable(shape), "list"),
  },
  tuple: {
    hint: "tuple",
    reshape: (shape, { scene, other }) => asTuple(scene, shape, other(fields)),
  },
  table: {
    wraps: true,
    readSamples: ({ filled }, { hints, other }) =>
      filled.forEach((spot) => readAsTable(hints, spot, other(columns) ?? "")),
    reshape: (shape, { scene, other }) => asTable(scene, shape, other(columns) ?? ""),
  },
  union: { hint: "union", reshape: (shape, { scene }) => chooseByKeys(scene, shape) },
  enum: { reshape: (shape, { scene }) => closeValues(scene, shape) },
  repeated: {
    wraps: true,
    takesNull: true,
    readSamples: ({ all }, { hints }) => all.forEach((spot) => readAsRepeated(hints, spot)),
    reshape: (shape, { scene }) => asList(scene, shape, "repeated"),
  },
  object: { hint: "object", reshape: (shape, { scene }) => asObject(scene, shape) },
  array: { hint: "array", reshape: (shape, { scene }) => asArray(scene, shape) },
  unknown: { wraps: true, takesNull: true, reshape: () => UNKNOWN },
} satisfies Record<string, Form>;

export type FormName = keyof typeof FORMS;

const formOf = (name: FormName): Form => FORMS[name];

export const wrapsValue = (name: FormName | undefined): boolean =>
  name !== undefined && formOf(name).wraps === true;

/** `as`, and the rules that say more about one of its forms. */
export const FORM_RULES = {
  as: declare("How the value is to be read.", choice(...(Object.keys(FORMS) as FormName[])), {
    level: "content",
    changesInference: true,
    readSamples: (spots, name, steering) => formOf(name).readSamples?.(spots, steering),
    markSamples(contents, name, { hints }) {
      const { hint } = formOf(name);
      const isForArrays = hint === "tuple" || hint === "array";
      for (const content of contents)
        if (hint && Array.isArray(content) === isForArrays) hints.set(content, "as", hint);
    },
    onValue(shape, name, site) {
      const { takesNull, reshape } = formOf(name);
      return takesNull
        ? reshape(shape, site)
        : onCore((core) => reshape(core, site))(shape, name, site);
    },
  }),
  fixed,
  keyName,
  fields,
  columns,
};

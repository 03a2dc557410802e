import { notice } from "../../model/diagnostic.js";
import { isJsonObject } from "../../model/json.js";
import { isRepeatedKey, resolve, unwrapNullable } from "../../model/model.js";
import { ANYWHERE } from "../../model/selector.js";
import type { Shape } from "../../model/shape.js";
import {
  converter,
  converterNameOf,
  converterReference,
  EMBEDDED_JSON,
  exportKey,
  userExport,
  type ConverterCall,
} from "../../sidecar/convert-spec.js";
import { wirePath, word } from "../../sidecar/rule-spec.js";
import { choice, dictionary, either, flag, list, scalar, text } from "../../sidecar/spec.js";
import { readAsEmbedded } from "../samples/readings.js";
import { mergeBy } from "../transforms/collections.js";
import { convert } from "../transforms/convert.js";
import { nameValues } from "../transforms/enums.js";
import { unwrap } from "../transforms/envelopes.js";
import { setImpliedTypes } from "../transforms/implied-types.js";
import { forbidNull, withNull, withoutNull, withoutStandIns } from "../transforms/nulls.js";
import { addFallback, setTag } from "../transforms/unions.js";
import { declare, onCore, onEach, type Site } from "./declaration.js";
import { FORM_RULES } from "./forms.js";

const convertEach = onEach<string | ConverterCall>((core, setting, { scene }) =>
  convert(scene, core, setting),
);

/** The rules that act on a value once it has its form, from the inside out. */
export const VALUE_RULES = {
  tag: declare(
    "The key that picks a variant, or false for no tagged union.",
    either(text, choice(false)),
    {
      level: "content",
      changesInference: true,
      markSamples(contents, tag, { hints }) {
        for (const object of contents.filter(isJsonObject)) hints.set(object, "tag", tag);
      },
      onValue: onEach((core, tag, { scene }) => setTag(scene, core, tag)),
    },
  ),

  values: declare("Wire value to enum member, both ways.", dictionary(scalar), {
    level: "content",
    onValue: onEach((core, names, { scene, origin, other }) =>
      nameValues(scene, core, names, { origin, mayAdd: other(FORM_RULES.as) === "enum" }),
    ),
  }),

  convert: declare(
    "A built-in's name, { use: name, ...options }, or ./file.ts#export.",
    converter,
    {
      level: "value",
      givesContent: true,
      uses: converterReference,
      readSamples({ filled }, setting, { hints }) {
        if (converterNameOf(setting) === EMBEDDED_JSON)
          for (const spot of filled) readAsEmbedded(hints, spot);
      },
      onValue: (shape, setting, site) =>
        yieldsToValues(shape, site) ? shape : convertEach(shape, setting, site),
    },
  ),

  fallback: declare(
    "Accept new tags or enum values. A word replaces the tag `unknown`.",
    either(flag, word),
    {
      level: "content",
      onValue: onEach((core, setting, { scene, origin }) => {
        if (core.kind === "enum" && typeof setting === "string") {
          const message = `${origin.selector}: a new enum value passes as it is, so the word is not used. Write "fallback: true".`;
          scene.diagnostics.push(notice(message, origin.place));
        }
        return addFallback(scene, core, setting);
      }),
    },
  ),

  mergeBy: declare("On an array: the key by which `patch` merges its elements.", text, {
    level: "content",
    onValue: onCore((core, key, { scene }) => mergeBy(scene, core, key)),
  }),

  unwrap: declare(
    "The path to the content of an envelope, which is restored when writing.",
    wirePath,
    {
      level: "value",
      onValue: onCore((core, path, { scene, origin }) => unwrap(scene, core, path, origin)),
    },
  ),

  upgrade: declare(
    "On a type: your function that turns older wire forms into the current one.",
    userExport,
    {
      level: "value",
      uses: (reference) => ({ role: "upgrade", reference }),
      onValue: onCore((core, reference, { scene }) => {
        const upgrade = scene.userExports.get(exportKey({ role: "upgrade", reference }));
        return upgrade ? { kind: "upgraded", upgrade, inner: scene.wrappable(core) } : core;
      }),
    },
  ),

  impliedTypes: declare(
    "Whether `properties` or `items` without `type` means an object or an array here.",
    flag,
    {
      level: "value",
      onValue: (shape, isImplied, { scene }) => setImpliedTypes(scene, shape, isImplied),
    },
  ),

  nullable: declare("Whether the value may be null.", flag, {
    level: "value",
    onValue: (shape, nullable, { scene, origin }) => ({
      ...(nullable ? withNull(scene, scene.wrappable(shape)) : forbidNull(scene, shape)),
      origin,
    }),
  }),

  nullValues: declare("Read these values as null.", list(scalar), {
    level: "value",
    beforeValue: withoutStandIns,
    onValue(shape, values, { scene }) {
      const standIn = (inner: Shape): Shape => ({
        kind: "nullSentinel",
        values,
        inner: scene.wrappable(withoutNull(scene, inner)),
      });
      return isRepeatedKey(shape) ? { ...shape, item: standIn(shape.item) } : standIn(shape);
    },
  }),
};

/** The converter of `**` gives way to exact `values`, which act behind a name or beside `null`. */
function yieldsToValues(shape: Shape, site: Site): boolean {
  if (!site.origin.selector.startsWith(ANYWHERE)) return false;
  const { kind, origin } = resolve(site.scene, unwrapNullable(shape));
  return kind === "enum" && origin !== undefined && !origin.selector.startsWith(ANYWHERE);
}

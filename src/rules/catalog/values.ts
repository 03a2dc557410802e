import { ruleNotice } from "../../model/annotations.js";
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
import { sentinel, wirePath, word } from "../../sidecar/rule-spec.js";
import { choice, dictionary, either, flag, list, scalar, text } from "../../sidecar/spec.js";
import { readAsEmbedded, readAsSentinel } from "../samples/readings.js";
import { dropInvalid, mergeBy } from "../transforms/collections.js";
import { convert } from "../transforms/convert.js";
import { nameValues } from "../transforms/enums.js";
import { forbidNull, withNull, withoutNull, withoutSentinels } from "../transforms/nulls.js";
import { unwrap } from "../transforms/objects.js";
import { setTag } from "../transforms/tags.js";
import { addFallback, setImpliedTypes } from "../transforms/unions.js";
import { declare, onEach, onNonNull, type RuleCall } from "./declaration.js";

const convertEach = onEach<string | ConverterCall>((inner, setting, { context }) =>
  convert(context, inner, setting),
);

/** The settings that apply to a value once it has its form, from the inside out. */
export const VALUE_RULES = {
  tag: declare(
    "The key that picks a variant, a path such as head.kind, or false for no tagged union.",
    either(text, choice(false)),
    {
      level: "content",
      changesInference: true,
      markSamples(contents, tag, { hints }) {
        for (const object of contents.filter(isJsonObject)) hints.set(object, "tag", tag);
      },
      onValue: onEach((inner, tag, { context }) => setTag(context, inner, tag)),
    },
  ),

  values: declare("Wire value to enum member, both ways.", dictionary(scalar), {
    level: "content",
    onValue: onEach((inner, names, { context, origin, form }) =>
      nameValues(context, inner, names, { origin, mayAdd: form.as === "enum" }),
    ),
  }),

  convert: declare(
    "A built-in's name, { use: name, ...options }, or ./file.ts#export.",
    converter,
    {
      level: "value",
      givesContent: true,
      uses: converterReference,
      readSample(ref, setting, { hints, isFilled }) {
        if (converterNameOf(setting) === EMBEDDED_JSON && isFilled(ref)) readAsEmbedded(hints, ref);
      },
      onValue: (shape, setting, call) =>
        yieldsToValues(shape, call) ? shape : convertEach(shape, setting, call),
    },
  ),

  fallback: declare(
    "Accept new tags or enum values. A word replaces the tag `unknown`.",
    either(flag, word),
    {
      level: "content",
      onValue: onEach((inner, setting, { context, origin }) => {
        const message =
          'a new enum value passes as it is, so the word is not used. Write "fallback: true".';
        if (inner.kind === "enum" && typeof setting === "string")
          context.diagnostics.push(ruleNotice(origin, message));
        return addFallback(context, inner, setting);
      }),
    },
  ),

  dropInvalid: declare("On an array or map: leave out an element that does not fit.", flag, {
    level: "content",
    onValue: onNonNull((core, isDropped, { context }) =>
      isDropped ? dropInvalid(context, core) : core,
    ),
  }),

  mergeBy: declare("On an array: the key by which `patch` merges its elements.", text, {
    level: "content",
    onValue: onNonNull((inner, key, { context }) => mergeBy(context, inner, key)),
  }),

  unwrap: declare(
    "The path to the content of an envelope, which is restored when writing.",
    wirePath,
    {
      level: "value",
      onValue: onNonNull((inner, path, { context, origin }) =>
        unwrap(context, inner, path, origin),
      ),
    },
  ),

  upgrade: declare(
    "On a type: your function that turns older wire forms into the current one.",
    userExport,
    {
      level: "value",
      uses: (reference) => ({ role: "upgrade", reference }),
      onValue: onNonNull((inner, reference, { context }) => {
        const upgrade = context.userExports.get(exportKey({ role: "upgrade", reference }));
        return upgrade ? { kind: "upgraded", upgrade, inner: context.wrappable(inner) } : inner;
      }),
    },
  ),

  impliedTypes: declare(
    "Whether `properties` or `items` without `type` means an object or an array here.",
    flag,
    {
      level: "value",
      onValue: (shape, isImplied, { context }) => setImpliedTypes(context, shape, isImplied),
    },
  ),

  nullable: declare("Whether the value may be null.", flag, {
    level: "value",
    onValue: (shape, nullable, { context, origin }) => ({
      ...(nullable ? withNull(context, context.wrappable(shape)) : forbidNull(context, shape)),
      origin,
    }),
  }),

  nullValues: declare("Read these values as null.", list(sentinel), {
    level: "value",
    readSample: (ref, sentinels, { hints }) => readAsSentinel(hints, ref, sentinels),
    beforeValue: withoutSentinels,
    onValue(shape, values, { context }) {
      const withSentinel = (inner: Shape): Shape => ({
        kind: "nullSentinel",
        values,
        inner: context.wrappable(withoutNull(context, inner)),
      });
      return isRepeatedKey(shape)
        ? { ...shape, item: withSentinel(shape.item) }
        : withSentinel(shape);
    },
  }),
};

/** Whether a `**` converter is overridden by the `values` of an exact selector. */
function yieldsToValues(shape: Shape, call: RuleCall): boolean {
  if (!call.origin.selector.startsWith(ANYWHERE)) return false;
  const { kind, origin } = resolve(call.context, unwrapNullable(shape));
  return kind === "enum" && origin !== undefined && !origin.selector.startsWith(ANYWHERE);
}

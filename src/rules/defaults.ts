import { PRECISE_DATE_TIME } from "../infer/scalars.js";
import { ruleProblem } from "../model/annotations.js";
import { kinds, NEVER, otherProperties } from "../model/constraint.js";
import { notice, type Diagnostic } from "../model/diagnostic.js";
import { knownKeys } from "../model/fields.js";
import { casesOf, isNullable, UNKNOWN, withChecks, type Model } from "../model/model.js";
import type { MapShape, ObjectShape, Shape, UnknownKeys } from "../model/shape.js";
import { offerNames } from "../model/text.js";
import { mapDefinitions, rewrite, shapesIn } from "../model/traverse.js";
import { converterNameOf, isUserExport } from "../sidecar/convert-spec.js";
import { INFERRED_BIGINT } from "../sidecar/converters/inferred.js";
import type { Config } from "../sidecar/read.js";
import type { Settings } from "../sidecar/sidecar-spec.js";
import { RuleError, type TransformContext } from "./transforms/context.js";
import { convert } from "./transforms/convert.js";

/** Applies the sidecar's `formats` and `unknownKeys` wherever no rule overrides them. */
export function applyDefaults(
  model: Model,
  context: TransformContext,
  config: Config,
  diagnostics: Diagnostic[],
): Model {
  const { unknownKeys = "strip", formats } = config.settings;
  diagnostics.push(...unusedFormats(model, config));
  return mapDefinitions(model, ({ shape }) =>
    rewrite(formats ? keepMembersApart(shape, formats) : shape, (each) => {
      if (each.kind === "object")
        return withUnknownKeys(model, each, each.unknownKeys ?? unknownKeys);
      if (each.kind === "map") return withOtherKeys(each, unknownKeys, []);
      return each.kind === "string" || each.kind === "number"
        ? withFormat(each, context, config, diagnostics)
        : each;
    }),
  );
}

function unusedFormats(model: Model, { settings, locate }: Config): Diagnostic[] {
  const wanted = Object.keys(settings.formats ?? {}).filter((name) => settings.formats?.[name]);
  if (wanted.length === 0) return [];
  const found = new Set(shapesIn(model).flatMap((each) => ("format" in each && each.format) || []));
  return wanted
    .filter((name) => !found.has(name))
    .map((name) => {
      const message = `formats.${name}: no text or number with this format is left to convert.${offerNames(name, [...found])} For other values, use the rule "convert".`;
      return notice(message, locate("formats", name));
    });
}

/**
 * A user's converter accepts any JSON kind, so in a union it is limited to that of its own member.
 */
function keepMembersApart(shape: Shape, formats: NonNullable<Settings["formats"]>): Shape {
  const confine = (member: Shape): Shape => {
    if (member.kind !== "string" && member.kind !== "number") return member;
    const setting = Object.hasOwn(formats, member.format ?? "") && formats[member.format ?? ""];
    const isUsers = setting && isUserExport(converterNameOf(setting));
    return isUsers ? withChecks(member, [kinds(member.kind)]) : member;
  };
  return rewrite(shape, (each) =>
    each.kind === "union" && !isNullable(each)
      ? { ...each, members: each.members.map(confine) }
      : each,
  );
}

function withFormat(
  shape: Shape & { kind: "string" | "number" },
  context: TransformContext,
  { settings, locate }: Config,
  diagnostics: Diagnostic[],
): Shape {
  const { format = "", notes } = shape;
  if (shape.kind === "number" && shape.big)
    return { kind: "converted", converter: INFERRED_BIGINT, notes };
  const formats: Settings["formats"] = { "date-time": "dateTime", ...settings.formats };
  const setting = Object.hasOwn(formats, format) ? formats[format] : undefined;
  if (!setting) {
    const isInt64 = shape.kind === "number" && /^u?int64$/.test(format) && setting === undefined;
    if (isInt64) return withChecks(shape, [{ kind: "limit", name: "safeInteger", limit: 0 }]);
    // The user has chosen text, so nothing is left to suggest.
    const isSettled = setting === false || (format === PRECISE_DATE_TIME && !formats["date-time"]);
    return isSettled ? { ...shape, notes: undefined } : shape;
  }
  const origin = { selector: `formats.${format}`, place: locate("formats", format) };
  try {
    const converted = convert(context, shape, setting);
    // The schema says that this is a number, so text stays refused.
    if (setting === "bigint" && shape.kind === "number")
      return { ...converted, kind: "converted", converter: INFERRED_BIGINT };
    return {
      ...converted,
      notes: notes?.filter((note) => note.role === "decision"),
      origin: settings.formats?.[format] ? origin : undefined,
    };
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    if (!error.isWrongKind || settings.formats?.[format])
      diagnostics.push(ruleProblem(origin, error.message));
    return shape;
  }
}

function withUnknownKeys(model: Model, shape: ObjectShape, unknownKeys: UnknownKeys): ObjectShape {
  if (shape.extra) {
    const { checks, ...extra } = withOtherKeys(shape.extra, unknownKeys, knownKeys(model, shape));
    return withChecks({ ...shape, extra }, checks);
  }
  if (unknownKeys === "strip") return shape;
  // A conditional field whose value does not fit is an unknown key, and is kept or refused as one.
  const fields = shape.fields.map((field) =>
    field.tentative
      ? { ...field, tentative: false, shape: unknownKeys === "keep" ? UNKNOWN : field.shape }
      : field,
  );
  const extra = unknownKeys === "keep" ? ({ kind: "map", value: UNKNOWN } as const) : undefined;
  return { ...shape, fields, unknownKeys, extra };
}

/** For a map that takes only the keys that match some patterns. */
function withOtherKeys(
  map: MapShape,
  unknownKeys: UnknownKeys,
  fields: readonly string[],
): MapShape {
  const { only } = map;
  if (!only || unknownKeys === "strip") return map;
  if (unknownKeys === "reject")
    return withChecks({ ...map, only: undefined }, [otherProperties(fields, only, NEVER)]);
  const cases = [...casesOf(map), { pattern: "", shape: UNKNOWN }];
  return { ...map, only: undefined, value: { kind: "keyed", cases } };
}

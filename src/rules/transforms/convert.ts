import { distinct } from "../../model/collections.js";
import { subjectOf } from "../../model/constraint.js";
import { expectedKinds } from "../../model/expectation.js";
import type { Json, JsonKind } from "../../model/json.js";
import { alternativesOf, wireKinds } from "../../model/kinds.js";
import { resolve, UNKNOWN, withChecks } from "../../model/model.js";
import type { Constraint, Shape } from "../../model/shape.js";
import {
  converterNameOf,
  EMBEDDED_JSON,
  exportKey,
  isUserExport,
  type ConverterCall,
} from "../../sidecar/convert-spec.js";
import { BUILT_INS } from "../../sidecar/converters/index.js";
import { RuleError, type TransformContext } from "./context.js";

/** The JSON kinds, other than `null`, that the samples or the schema show here. */
export function knownKinds(context: TransformContext, shape: Shape): JsonKind[] {
  const known = alternativesOf(context, shape).filter((each) => each.kind !== "unknown");
  return distinct(known.flatMap((each) => wireKinds(context, each))).filter(
    (kind) => kind !== "null",
  );
}

/** The schema's checks, which still apply to the wire value after conversion. */
export function wireChecks(context: TransformContext, shape: Shape): Constraint[] {
  const resolved = resolve(context, shape);
  const inner =
    resolved.kind === "union" && knownKinds(context, shape).length >= resolved.members.length
      ? resolved.members.flatMap((member) => wireChecks(context, member)).filter(subjectOf)
      : [];
  const own = shape === resolved ? [] : (shape.checks ?? []);
  return [...own, ...(resolved.checks ?? []), ...inner];
}

function memberChecks(context: TransformContext, shape: Shape): Constraint[] {
  const resolved = resolve(context, shape);
  if (resolved.kind !== "enum" || resolved.open) return [];
  return [{ kind: "values", values: resolved.members.map((member) => member.wire) }];
}

/** `shape` does not include `null`, which is dealt with before a converter is called. */
export function convert(
  context: TransformContext,
  shape: Shape,
  setting: string | ConverterCall,
): Shape {
  const name = converterNameOf(setting);
  const wire = knownKinds(context, shape);
  const checks = [...wireChecks(context, shape), ...memberChecks(context, shape)];
  if (isUserExport(name)) {
    const source = context.userExports.get(exportKey({ role: "converter", reference: name }));
    const isScalar = wire.every((kind) => kind !== "object" && kind !== "array");
    if (!source) return shape;
    const converter = {
      origin: "user",
      source,
      wire: isScalar ? resolve(context, shape) : UNKNOWN,
    } as const;
    return withChecks({ kind: "converted", converter }, checks);
  }
  const builtIn = BUILT_INS[name];
  const appliesTo = builtIn?.appliesTo ?? ["string"];
  const remedy = "Choose another, or write your own.";
  if (!wire.every((kind) => appliesTo.includes(kind)))
    context.wrongKind(`The converter "${name}"`, expectedKinds(appliesTo), shape, remedy);
  if (name === EMBEDDED_JSON || !builtIn) {
    return (
      alternativesOf(context, shape).find((each) => each.kind === "embedded") ??
      withChecks({ kind: "embedded", inner: UNKNOWN }, checks)
    );
  }
  const options = Object.entries(typeof setting === "string" ? {} : setting).filter(
    ([key, value]) => key !== "use" && value !== undefined,
  );
  const converter = builtIn.resolve(Object.fromEntries(options) as Record<string, Json>, wire);
  if (typeof converter === "string") throw new RuleError(converter);
  return withChecks(
    { kind: "converted", converter },
    checks.filter((check) => check.kind !== "format" || check.format !== converter.format),
  );
}

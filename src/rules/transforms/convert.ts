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
import { RuleError, type Scene } from "./scene.js";

/** The kinds that the samples or the schema had; none where they say nothing. */
export function knownKinds(scene: Scene, shape: Shape): JsonKind[] {
  const known = alternativesOf(scene, shape).filter((each) => each.kind !== "unknown");
  return distinct(known.flatMap((each) => wireKinds(scene, each))).filter(
    (kind) => kind !== "null",
  );
}

/** The checks of a schema go on holding for the wire value. */
export function wireChecks(scene: Scene, shape: Shape): Constraint[] {
  const resolved = resolve(scene, shape);
  const inner =
    resolved.kind === "union" && knownKinds(scene, shape).length >= resolved.members.length
      ? resolved.members.flatMap((member) => wireChecks(scene, member)).filter(subjectOf)
      : [];
  return [
    ...(shape === resolved ? [] : (shape.checks ?? [])),
    ...(resolved.checks ?? []),
    ...inner,
  ];
}

function memberChecks(scene: Scene, shape: Shape): Constraint[] {
  const resolved = resolve(scene, shape);
  if (resolved.kind !== "enum" || resolved.open) return [];
  return [{ kind: "values", values: resolved.members.map((member) => member.wire) }];
}

/** `shape` does not include `null`, which is dealt with before a converter is called. */
export function convert(scene: Scene, shape: Shape, setting: string | ConverterCall): Shape {
  const name = converterNameOf(setting);
  const wire = knownKinds(scene, shape);
  const checks = [...wireChecks(scene, shape), ...memberChecks(scene, shape)];
  if (isUserExport(name)) {
    const source = scene.userExports.get(exportKey({ role: "converter", reference: name }));
    const isScalar = wire.every((kind) => kind !== "object" && kind !== "array");
    return source
      ? withChecks(
          {
            kind: "converted",
            converter: { origin: "user", source, wire: isScalar ? resolve(scene, shape) : UNKNOWN },
          },
          checks,
        )
      : shape;
  }
  const builtIn = BUILT_INS[name];
  const appliesTo = builtIn?.appliesTo ?? ["string"];
  if (!wire.every((kind) => appliesTo.includes(kind)))
    scene.wrongKind(
      `The converter "${name}"`,
      expectedKinds(appliesTo),
      shape,
      "Choose another, or write your own.",
    );
  if (name === EMBEDDED_JSON || !builtIn) {
    return (
      alternativesOf(scene, shape).find((each) => each.kind === "embedded") ??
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

// Names a model's properties and types, and moves fields that variants share into a base type.
//
//   { "order_lines": [{ "unit_price": 5 }] }  ->  orderLines: OrderLine[], with unitPrice

import { derivedId, ref, type Model, type TypeNames } from "../model/model.js";
import type { Naming, Shape } from "../model/shape.js";
import { edgesOf, mapChildren, rewrite } from "../model/traverse.js";
import type { NamingResult, RuledModel } from "../rules/rules.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import type { ExportOptions } from "./exports.js";
import { nameProperties } from "./properties.js";
import { BY_MEANING, BY_SITE, type NamingScheme } from "./schemes.js";
import { shareFields } from "./shared-fields.js";
import { aliasTags } from "./tag-aliases.js";
import { nameTypes } from "./type-names.js";

export interface NamingOptions extends ExportOptions, Pick<FormatFeatures, "namesByMeaning"> {
  readonly naming: Naming;
  /** Names that types and tag aliases have in a larger model, by id. No other type takes one. */
  readonly settledNames?: TypeNames | undefined;
}

export function nameModel(ruled: RuledModel, options: NamingOptions): NamingResult {
  const diagnostics = [...ruled.diagnostics];
  const shallow = breakUpDeepShapes(ruled.model);
  const shared = shareFields(nameProperties(shallow, options.naming, diagnostics));
  const definitions = new Map(
    [...shared.definitions].map(([id, each]) => [id, { ...each, ...ruled.labels.get(id) }]),
  );
  const model = { ...shared, definitions };
  const namedBy = (scheme: NamingScheme, settled: TypeNames = new Map()): NamingResult => {
    const named = nameTypes(model, options, scheme, settled);
    const names = new Map([...definitions.keys()].map((id) => [id, named.names.get(id) ?? id]));
    const tagAliases = aliasTags(named, scheme, ruled.labels, settled);
    return { model: { ...model, tagAliases }, names, diagnostics };
  };
  return options.namesByMeaning
    ? { ...namedBy(BY_MEANING, options.settledNames), inFirstFormat: () => namedBy(BY_SITE) }
    : namedBy(BY_SITE, options.settledNames);
}

/** Deeper types overwhelm the compiler, and their mappers grow with the square of the depth. */
const MAX_NAMELESS_DEPTH = 8;

/** Splits deeply nested arrays and maps into several definitions. */
function breakUpDeepShapes(model: Model): Model {
  const heightOf = (shape: Shape): number =>
    edgesOf(shape).reduce((most, edge) => Math.max(most, 1 + heightOf(edge.shape)), 0);
  const definitions = new Map(model.definitions);
  for (const owner of model.definitions.values()) {
    if (heightOf(owner.shape) <= MAX_NAMELESS_DEPTH + 1) continue;
    const hoist = (shape: Shape): Shape => {
      const isPlain = (shape.kind === "array" && !shape.form) || shape.kind === "map";
      if (!isPlain || heightOf(shape) < MAX_NAMELESS_DEPTH) return shape;
      const id = derivedId(owner.id, `level ${definitions.size}`);
      definitions.set(id, { id, shape, standsFor: [] });
      return ref(id);
    };
    definitions.set(owner.id, {
      ...owner,
      shape: mapChildren(owner.shape, (child) => rewrite(child, hoist)),
    });
  }
  return { ...model, definitions };
}

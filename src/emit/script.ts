// Emits decoders as JavaScript for the generator to run, so that `verify` and the check of samples
// accept exactly what the generated module does. Only the printing differs from `module.ts`.

import { fromRoot, inspect, inspection } from "../../templates/inspecting/inspection.js";
import type { Import } from "../model/converter.js";
import type { Model, TypeNames } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { test } from "./checks/test.js";
import { EmitContext, symbolsOf, type Probes } from "./context/context.js";
import { JSON_OBJECT } from "./context/input.js";
import type { EmitOptions } from "./context/options.js";
import { parseText } from "./decode/text.js";
import { decode } from "./decode/value.js";
import { encode } from "./encode/value.js";
import { helperUnits, type HelperUnit } from "./link/helpers.js";
import { reachable } from "./link/unit.js";
import { patch } from "./patch/value.js";
import { entry, id, object, plainArrow } from "./syntax/expression.js";
import { exprScript, functionScript } from "./syntax/script.js";

/** The name under which a script is given the function that its probes call. */
export const PROBE = "$probe";

export interface Script {
  /** The body of a function of `PROBE` and the imports, which returns the `ScriptExports`. */
  readonly source: string;
  readonly imports: readonly { readonly local: string; readonly source: Import }[];
}

export interface ScriptExports {
  parse(text: string): unknown;
  decode(json: unknown): unknown;
  readonly inspect: typeof inspect;
  readonly fromRoot: typeof fromRoot;
  /** The state of the inspection that is running. */
  state(): typeof inspection;
}

const OPTIONS: EmitOptions = {
  sidecarName: undefined,
  readonly: false,
  extras: [],
  profiles: [],
  importExtension: "none",
  keyAccess: "dot",
};

export function emitScript(
  model: Model,
  names: TypeNames,
  shape: Shape,
  probes: Probes,
): Script & { readonly needsText: boolean } {
  const context = new EmitContext(model, names, OPTIONS, { decode, encode, patch, test, probes });
  const exports = object([
    entry("parse", plainArrow(["text"], parseText(context, shape, id("text"), "Value"))),
    entry(
      "decode",
      plainArrow(["json"], context.decode(shape, { value: JSON_OBJECT, stem: "Value" })),
    ),
    entry("inspect", context.helper("inspect")),
    entry("fromRoot", context.helper("fromRoot")),
    entry("state", plainArrow([], context.helper("inspection"))),
  ]);
  const symbol = { name: "$exports", kind: "constant" } as const;
  context.add({ symbol, section: "entry", rank: 0, node: { value: exports } });

  const own = Array.from(context.build(), (declaration) => {
    const {
      symbol: { name },
      node,
    } = declaration;
    const script =
      "body" in node ? functionScript(name, node) : `const ${name} = ${exprScript(node.value)};`;
    return { ...declaration, uses: symbolsOf(declaration), isPublic: false, script };
  });
  const units = reachable<Omit<HelperUnit, "print">>(
    [...own, ...helperUnits(true)],
    own.filter((unit) => unit.symbol === symbol),
  );
  return {
    source: ['"use strict";', ...units.map((unit) => unit.script), `return ${symbol.name};`].join(
      "\n",
    ),
    imports: [...context.imports.bindings.values()].filter((binding) => binding.isValue),
    needsText: context.traits.needsText(shape),
  };
}

// Validates a sidecar against its specs (`sidecar-spec.ts`), which also give its TypeScript type
// and its JSON Schema. A faulty setting is reported and left out, so that one run finds every error.
//
//   { types: { Order: { samples: [a.json] } }, namig: keep }
//   -> settings { types }, and the problem 'Unknown setting "namig". Did you mean "naming"?'

import { CodegenError, problem, type Diagnostic, type Place } from "../model/diagnostic.js";
import { isJsonObject, type Json, type JsonObject, type JsonPath } from "../model/json.js";
import { folderOf, joinPath, namesFolder } from "../model/paths.js";
import type { Settings } from "./sidecar-spec.js";
import { validate, type Report, type Spec } from "./spec.js";

const INPUTS = ["types", "schemas", "openapi"];

/** Nothing can be read while one of these settings is faulty. */
const ESSENTIAL = [...INPUTS, "version", "refs"];

export const INDEX_FILE_NAME = "index.ts";

/** A valid sidecar, and where it stands. */
export interface Config<Rule = unknown> {
  readonly settings: Settings<Rule>;
  /** Absent for a sidecar that was given as an object. */
  readonly file: string | undefined;
  /** What its paths are relative to. */
  readonly folder: string;
  /** The errors of the settings and rules that were left out. */
  readonly problems: readonly Diagnostic[];
  /** The top-level keys that those problems are about. */
  readonly faultyKeys: readonly string[];
  locate(...path: JsonPath): Place | undefined;
}

/**
 * The path of the file that callers import. A module that is only printed is taken to stand in the
 * sidecar's folder.
 */
export function outputOf({ folder, settings: { out = "out.ts" } }: Config): string {
  return joinPath(folder, namesFolder(out) ? out + INDEX_FILE_NAME : out);
}

/** The folder that the module fills, unless it is one file. */
export function outputFolderOf({ folder, settings: { out = "" } }: Config): string | undefined {
  return namesFolder(out) ? joinPath(folder, out) : undefined;
}

export function readConfig<Rule>(
  spec: Spec<Settings<Rule>>,
  value: Json,
  file: string | undefined,
  locate: Config["locate"],
): Config<Rule> {
  const problems: Diagnostic[] = [];
  const faulty: JsonPath[] = [];
  const report: Report = (path, message) => {
    const selector = path[0] === "rules" && path.length > 2 ? `${path[1]}: ` : "";
    problems.push(problem(selector + message, locate(...path)));
    faulty.push(path);
  };
  validate(spec, value, [], report);
  if (!isJsonObject(value)) throw new CodegenError(problems);
  if (!faulty.some(([first]) => INPUTS.includes(String(first))))
    checkInputs(value as Settings, report);
  const isFatal = ([key]: JsonPath): boolean =>
    key === undefined || ESSENTIAL.includes(String(key));
  if (faulty.some(isFatal)) throw new CodegenError(problems);
  const settings = faulty.reduce(
    (rest, path) => without(rest, path.slice(0, path[0] === "rules" ? 2 : 1)),
    value,
  );
  return {
    settings: settings as Settings<Rule>,
    file,
    folder: file === undefined ? "." : folderOf(file),
    problems,
    faultyKeys: faulty.map(([key]) => String(key)),
    locate,
  };
}

function checkInputs({ types = {}, schemas = [], openapi }: Settings, report: Report): void {
  if (Object.keys(types).length + schemas.length === 0 && openapi === undefined) {
    report(
      [],
      'There is nothing to generate. Add "types", as in types: { Order: { samples: [order.json] } }, "schemas" or "openapi".',
    );
  }
  if (typeof openapi === "object" && openapi.file === undefined)
    report(["openapi"], '"openapi" needs a "file".');
  if (typeof openapi === "object" && openapi.side && openapi.operations === undefined)
    report(
      ["openapi", "side"],
      '"side" applies to operations. Add "operations", or use "directions".',
    );
  for (const [name, { samples = [], schema }] of Object.entries(types)) {
    if (samples.length === 0 && schema === undefined)
      report(["types", name], `${name} needs "samples", a "schema" or both.`);
  }
}

function without(object: JsonObject, [key = "", ...rest]: JsonPath): JsonObject {
  const inner = object[key];
  if (rest.length > 0 && isJsonObject(inner)) return { ...object, [key]: without(inner, rest) };
  return Object.fromEntries(Object.entries(object).filter(([other]) => other !== key));
}

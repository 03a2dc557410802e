import { CodegenError, problem, type Diagnostic, type Place } from "../model/diagnostic.js";
import type { Document } from "../model/host.js";
import { isJsonObject, type Json, type JsonObject, type JsonPath } from "../model/json.js";
import { folderOf } from "../model/paths.js";
import { SIDECAR, type Sidecar } from "./sidecar-spec.js";
import { validate, type Report } from "./spec.js";

/** A valid sidecar, and where it stands. */
export interface Config {
  readonly settings: Sidecar;
  /** Absent for a sidecar that was given as an object. */
  readonly file: string | undefined;
  /** What its paths are relative to. */
  readonly folder: string;
  /** What was wrong with the settings and rules that were left out, so that the rest can be tried. */
  readonly problems: readonly Diagnostic[];
  locate(...path: JsonPath): Place | undefined;
}

export function configFromDocument(document: Document): Config {
  return readConfig(document.value, document.file, (...path) => document.locate(path));
}

export function configFromObject(sidecar: Sidecar): Config {
  return readConfig(sidecar as Json, undefined, () => undefined);
}

function readConfig(value: Json, file: string | undefined, locate: Config["locate"]): Config {
  const problems: Diagnostic[] = [];
  const faulty: JsonPath[] = [];
  const report: Report = (path, message) => {
    const selector = path[0] === "rules" && path.length > 2 ? `${path[1]}: ` : "";
    problems.push(problem(selector + message, locate(...path)));
    faulty.push(path);
  };
  validate(SIDECAR, value, [], report);
  if (!isJsonObject(value)) throw new CodegenError(problems);
  if (!faulty.some(([first]) => first === "types" || first === "openapi"))
    checkInputs(value as Sidecar, report);
  if (
    faulty.some(([first = "types"]) =>
      ["types", "openapi", "version", "refs"].includes(String(first)),
    )
  )
    throw new CodegenError(problems);
  const settings = faulty.reduce(
    (rest, path) => without(rest, path.slice(0, path[0] === "rules" ? 2 : 1)),
    value,
  );
  return {
    settings: settings as Sidecar,
    file,
    folder: file === undefined ? "." : folderOf(file),
    problems,
    locate,
  };
}

function checkInputs({ types = {}, openapi }: Sidecar, report: Report): void {
  if (Object.keys(types).length === 0 && openapi === undefined) {
    report(
      [],
      'There is nothing to generate. Add "types", as in types: { Order: { samples: [order.json] } }, or "openapi".',
    );
  }
  if (typeof openapi === "object" && openapi.file === undefined)
    report(["openapi"], '"openapi" needs a "file".');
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

// Writes a first sidecar for files that were pasted or opened.

import { detectKind, type InputKind } from "../../src/generate/detect.js";
import { sourceOf } from "../../src/memory/host.js";
import { parsers } from "../../src/memory/parsers.js";
import { groupBy, sole } from "../../src/model/collections.js";
import { attempt, refuse } from "../../src/model/diagnostic.js";
import { isSidecar } from "../../src/model/file-patterns.js";
import { isJsonObject, type JsonObject } from "../../src/model/json.js";
import { typeNameFrom } from "../../src/naming/file-names.js";
import { NEWEST_VERSION } from "../../src/sidecar/versions.js";
import type { Project, TextFile } from "./project.js";
import { settingsOf } from "./sidecar.js";

export const KIND_NAMES: Readonly<Record<InputKind, string>> = {
  samples: "sample JSON",
  schema: "a JSON Schema",
  openapi: "an API document",
};

const PASTED_STEMS: Readonly<Record<InputKind, string>> = {
  samples: "sample",
  schema: "schema",
  openapi: "openapi",
};

const isYamlName = (name: string): boolean => /\.ya?ml$/i.test(name);

/** By the text alone: the name of a YAML file would have it parsed whole, outside the worker. */
export function kindOfText(text: string): InputKind {
  const open = (file: string): ReturnType<typeof sourceOf> => sourceOf(file, text);
  // The generator will say what is wrong with a document that is refused here.
  return attempt([], () => detectKind(open, "input", parsers).kind) ?? "openapi";
}

function kindOfFile({ name, text }: TextFile): InputKind {
  const kind = kindOfText(text);
  return kind === "samples" && isYamlName(name) ? "schema" : kind;
}

export function pastedFile(text: string, kind: InputKind): TextFile {
  const isYaml = kind !== "samples" && !/^\s*[{/]/.test(text);
  return { name: `${PASTED_STEMS[kind]}.${isYaml ? "yaml" : "json"}`, text };
}

/** Whether the sidecar of a project with one input also suits this file in its place. */
export function suits(project: Project, file: TextFile, kind: InputKind): boolean {
  const { openapi, schemas, types } = settingsOf(project) ?? {};
  const sources = isJsonObject(types) ? Object.values(types).filter(isJsonObject) : [];
  const hasSchema = schemas !== undefined || sources.some(({ schema }) => schema !== undefined);
  const current = openapi !== undefined ? "openapi" : hasSchema ? "schema" : "samples";
  return (
    current === kind &&
    project.inputs.every(({ name }) => isYamlName(name) === isYamlName(file.name))
  );
}

export function newProject(files: readonly TextFile[]): Project {
  const [sidecar, other] = files.filter(({ name }) => isSidecar(name));
  const inputs = files.filter(({ name }) => !isSidecar(name));
  if (other) refuse("The playground takes one sidecar at a time. Open one with its inputs.");
  return { inputs, sidecar: sidecar ?? firstSidecar(inputs), payload: "" };
}

function firstSidecar(inputs: readonly TextFile[]): TextFile {
  const settings = { version: NEWEST_VERSION, out: "mapper.ts", ...sourceSettings(inputs) };
  return {
    name: "mapper.codegen.yaml",
    text: parsers.yaml().stringify(settings, { lineWidth: 0 }),
  };
}

function sourceSettings(inputs: readonly TextFile[]): JsonObject {
  const byKind = groupBy(inputs, kindOfFile);
  const namesOf = (kind: InputKind): string[] => byKind.get(kind)?.map(({ name }) => name) ?? [];
  const [api] = byKind.get("openapi") ?? [];
  if (api) {
    const hasOperations = /\b(?:get|put|post|patch|delete)["']?\s*:/.test(api.text);
    return { openapi: hasOperations ? { file: api.name, operations: "all" } : api.name };
  }
  const [schemas, samples] = [namesOf("schema"), namesOf("samples")];
  const schema = sole(schemas);
  const type = { ...(schema && { schema }), ...(samples.length > 0 && { samples }) };
  return {
    ...(schemas.length > 1 && { schemas }),
    ...(Object.keys(type).length > 0 && {
      types: { [typeNameFrom([schema ?? samples[0]])]: type },
    }),
  };
}

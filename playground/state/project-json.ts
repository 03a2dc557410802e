import { isSidecar } from "../../src/model/file-patterns.js";
import { isJsonObject, type Json } from "../../src/model/json.js";
import { filesOf, isInnerPath, type Project, type TextFile } from "./project.js";

/** Takes only the known parts, and only as text. Throws if the JSON is no project. */
export function parseProject(text: string): Project {
  const json = JSON.parse(text) as Json;
  if (!isJsonObject(json) || !Array.isArray(json.inputs)) throw new Error("not a project");
  const project = {
    inputs: json.inputs.map(fileFrom),
    sidecar: fileFrom(json.sidecar),
    payload: textFrom(json.payload) ?? "",
    type: textFrom(json.type),
    example: textFrom(json.example),
  };
  const names = new Set(filesOf(project).map(({ name }) => name));
  const hasDistinctNames = names.size === project.inputs.length + 1;
  if (project.inputs.length === 0 || !hasDistinctNames || !isSidecar(project.sidecar.name))
    throw new Error("not the files of a project");
  return project;
}

function fileFrom(json: Json | undefined): TextFile {
  const { name, text } = isJsonObject(json) ? json : {};
  if (typeof name !== "string" || typeof text !== "string" || !isInnerPath(name))
    throw new Error("not a file");
  return { name, text };
}

function textFrom(json: Json | undefined): string | undefined {
  return typeof json === "string" ? json : undefined;
}

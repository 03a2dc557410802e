// What the page's buttons and switches read from the sidecar, and write to it.

import { parsers } from "../../src/memory/parsers.js";
import { refuse } from "../../src/model/diagnostic.js";
import { isJsonObject, type Json, type JsonObject } from "../../src/model/json.js";
import { editSidecar, type SidecarEdit } from "../../src/sidecar/edit.js";
import type { Project } from "./project.js";

export interface RuleOffer {
  readonly selector: string;
  readonly settings: JsonObject;
}

/** Parsing more would block the page, as when a sample is pasted here by mistake. */
const MAX_LENGTH = 200_000;

/** Not validated. Undefined while the text is malformed, or too long. */
export function settingsOf({ sidecar }: Project): JsonObject | undefined {
  if (sidecar.text.length > MAX_LENGTH) return undefined;
  try {
    const isJson = /\.json$/i.test(sidecar.name);
    const parser = isJson ? parsers.jsonc() : parsers.yaml();
    const value = parser.parse(sidecar.text) as Json;
    return isJsonObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

export function withEdits(project: Project, edits: readonly SidecarEdit[]): Project {
  if (!settingsOf(project))
    refuse("The sidecar has errors, or is too long to be changed here. Edit it by hand.");
  const { name, text } = project.sidecar;
  return { ...project, sidecar: { name, text: editSidecar(name, text, edits, parsers) } };
}

export function withRule(project: Project, { selector, settings }: RuleOffer): Project {
  const edits = Object.entries(settings).map(([key, value]) => ({
    path: ["rules", selector, key],
    value,
  }));
  return withEdits(project, edits);
}

import type { Analysis, Generated } from "../../src/generate/generate.js";
import { parsers } from "../../src/memory/parsers.js";
import type { JsonObject } from "../../src/model/json.js";
import { isMapped } from "../../src/model/model.js";
import { suggestionNotices, type Finding } from "../../src/report/findings.js";
import type { Generation, OfferedFinding } from "./messages.js";

export function describeGenerated(generated: Generated, sidecar: string): Generation {
  const { files, notices, findings } = generated;
  // The page shows these as findings, with a button in place of the lines to paste.
  const suggested = new Set(suggestionNotices(findings, sidecar).map(({ message }) => message));
  return {
    outputs: Array.from(files, ([name, text]) => ({ name, text })),
    diagnostics: notices.filter(({ message }) => !suggested.has(message)),
    findings: findings.map(withOffer),
    types: [...readableTypes(generated).keys()],
  };
}

/** The id of each type that has a parser, by its name. */
export function readableTypes({ model, names }: Analysis): Map<string, string> {
  const ids = model.roots.filter((id) => isMapped(model, id, "read"));
  return new Map(ids.map((id) => [names.get(id) ?? id, id]));
}

function withOffer(finding: Finding): OfferedFinding {
  const { selector, rule } = finding;
  if (rule === undefined) return finding;
  const settings = parsers.yaml().parse(`{ ${rule} }`) as JsonObject;
  return { ...finding, offer: { selector, settings } };
}

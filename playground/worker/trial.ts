// Runs a type's decoders on a payload: once as its parser does, and once to list every problem.

import { MappingError } from "../../templates/errors.js";
import { Program } from "../../src/check/program.js";
import type { Analysis } from "../../src/generate/generate.js";
import { inferredTypeId } from "../../src/generate/sources.js";
import { readSamples } from "../../src/json/samples.js";
import { sourceOf } from "../../src/memory/host.js";
import { parsers } from "../../src/memory/parsers.js";
import { attempt, type Diagnostic } from "../../src/model/diagnostic.js";
import { isJsonObject } from "../../src/model/json.js";
import { ref } from "../../src/model/model.js";
import { formatJsonPath } from "../../src/model/selector.js";
import { acceptingRuleFor } from "../../src/report/accepting-rules.js";
import { sampleChecker } from "../../src/report/sample-report.js";
import type { Project } from "../state/project.js";
import { settingsOf } from "../state/sidecar.js";
import { readableTypes } from "./generation.js";
import type { PayloadProblem, Trial } from "./messages.js";
import { valueText } from "./value-text.js";

const MAX_LISTED = 500;
const UNSLICED = { above: Infinity, length: Infinity };

export function tryPayload(analysis: Analysis, project: Project): Trial | undefined {
  const types = [...readableTypes(analysis)];
  const chosen = types.find(([name]) => name === project.type) ?? types[0];
  if (!chosen || project.payload.trim() === "") return undefined;
  const [type, id] = chosen;
  const listed = settingsOf(project)?.types;
  const sampledAs = Object.keys(isJsonObject(listed) ? listed : {}).find(
    (key) => inferredTypeId(key) === id,
  );

  const faults: Diagnostic[] = [];
  const source = sourceOf("payload", project.payload);
  const sample = attempt(faults, () => readSamples(source, parsers, UNSLICED).next().value);
  const mismatches = sample ? sampleChecker(analysis, id)(sample) : [];
  const problems = mismatches.slice(0, MAX_LISTED).map((mismatch): PayloadProblem => ({
    ...sample?.locate(mismatch.path),
    kind: mismatch.kind,
    path: formatJsonPath(mismatch.path),
    message: mismatch.message,
    offer:
      sample && sampledAs === undefined
        ? acceptingRuleFor({ ...analysis, id }, sample.value, mismatch)
        : undefined,
  }));
  const unlisted = mismatches.length - problems.length;

  const program = new Program(analysis.model, analysis.names, ref(id), {}, false);
  try {
    return { type, value: valueText(program.parse(project.payload)), problems, unlisted };
  } catch (error) {
    // A payload may be nested so deeply that the parser runs out of stack.
    if (!(error instanceof MappingError || error instanceof RangeError)) throw error;
    if (mismatches.some(({ kind }) => kind === "error"))
      return { type, problems, unlisted, sampledAs };
    // The text is no strict JSON. The reader of samples knows where, unless it lets that pass.
    const fault = faults[0] ?? { message: "problem" in error ? error.problem : error.message };
    return { type, problems: [{ ...fault, kind: "error", path: "$" }], unlisted: 0 };
  }
}

import { readDocument } from "../json/document.js";
import { attempt, problem, refuse, throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Json } from "../model/json.js";
import { libraries } from "../project/package-files.js";
import { configFromObject, type Sidecar } from "../rules/config.js";

/** The settings that the command line gives in another way. */
const GIVEN_OTHERWISE = new Map([
  ["out", "Name the output with --out."],
  ["types", "The inputs and --name give the type. For several types, write a sidecar."],
  [
    "openapi",
    "Name the document as the input, and one component with --name. Operations take --operation and --side.",
  ],
]);

/** Adds each `--set key=value` to the settings that the inputs give. Throws if any is invalid. */
export function withAssignments(inputs: Sidecar, assignments: readonly string[] = []): Sidecar {
  if (assignments.length === 0) return inputs;
  const problems: Diagnostic[] = [];
  const values = new Map<string, Json>();
  for (const assignment of assignments) {
    attempt(problems, () => {
      const [key, value] = readAssignment(assignment);
      if (values.has(key)) refuse(`"${key}" is given more than once. Keep one.`);
      values.set(key, value);
    });
  }
  const settings: Sidecar = { ...inputs, ...Object.fromEntries(values) };
  attempt(problems, () => throwProblems(configFromObject(settings).problems));
  throwProblems(problems.map(({ message }) => problem(`--set: ${message}`)));
  return settings;
}

function readAssignment(assignment: string): [string, Json] {
  const [, key, text] = /^([^=]+)=(.*\S.*)$/s.exec(assignment) ?? [];
  if (key === undefined || text === undefined)
    refuse(`"${assignment}" is not key=value. Write it as in --set naming=keep.`);
  const remedy = GIVEN_OTHERWISE.get(key);
  if (remedy !== undefined) refuse(`"${key}" cannot be set here. ${remedy}`);
  const [, outer, inner] = /^(\w+)\.(.+)$/.exec(key) ?? [];
  if (outer !== undefined)
    refuse(`"${key}" is no top-level setting. Write --set '${outer}={ ${inner}: ${text} }'.`);
  return [key, readValue(key, text)];
}

function readValue(key: string, text: string): Json {
  const bytes = Buffer.from(text);
  const faults: Diagnostic[] = [];
  const source = { file: "value.yaml", size: bytes.length, chunks: [bytes] };
  const document = attempt(faults, () => readDocument(source, libraries));
  if (document) return document.value;
  return refuse(`The value of "${key}" cannot be read as YAML. ${faults[0]?.message ?? ""}`);
}

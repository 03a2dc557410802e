import { EXPORT_HEADER } from "../../export/header.js";
import { analyse } from "../../generate/generate.js";
import { sole } from "../../model/collections.js";
import { refuse } from "../../model/diagnostic.js";
import { namesFolder } from "../../model/paths.js";
import { listed } from "../../model/text.js";
import { readOutput, writeOutputs } from "../../project/outputs.js";
import { canonicalPath, STANDARD_INPUT } from "../../project/paths.js";
import { FORCE_OPTION, INPUT_OPTIONS, type Command } from "../command.js";
import { findJobs } from "../jobs.js";
import { DONE } from "../outcome.js";
import { guardFiles } from "../pending-outputs.js";

const TARGETS = "schema, wire-types, or a language such as csharp, go or python";

const OPTIONS = {
  to: { type: "string", describe: `The target: ${TARGETS}` },
  out: { type: "string", alias: "o", describe: "The file to write, in place of standard output" },
  ...INPUT_OPTIONS,
  ...FORCE_OPTION,
} as const;

export const exportCommand: Command<typeof OPTIONS> = {
  name: "export",
  description: "Give the wire format as JSON Schema, or as types of any language",
  operands: { name: "inputs", description: "One sidecar, or inputs that describe one type" },
  options: OPTIONS,
  examples: [
    ["$0 export --to schema --out order.schema.json", "JSON Schema 2020-12 for the only sidecar"],
    ["$0 export order.codegen.yaml --to go", "Print Go types"],
  ],
  async run(operands, { to, out = STANDARD_INPUT, name, from, set, force }, printer) {
    if (to === undefined) refuse(`export needs a target. Add --to with ${TARGETS}.`);
    if (namesFolder(out)) refuse("--out names a folder, and an export is one file. Name a file.");
    const host = printer.startRun(operands);
    const jobs = await findJobs(host, operands, { name, from, set });
    const sidecars = jobs.flatMap(({ sidecar }) => sidecar ?? []);
    const job = sole(jobs) ?? refuse(`export takes one sidecar. Name ${listed(sidecars)}.`);
    const analysis = await analyse(job.readConfig(), host);
    const { exportWireFormat } = await import("../../export/export.js");
    const diagnostics = [...job.notices, ...analysis.notices];
    const code = await exportWireFormat(analysis, to, diagnostics);
    if (out === STANDARD_INPUT) return { exitCode: DONE, diagnostics, text: code, data: { code } };

    const file = canonicalPath(".", out);
    const output = { file, code, present: readOutput(".", file) };
    await guardFiles(host, [output], force, EXPORT_HEADER);
    const status = writeOutputs(".", [output]).length > 0 ? "written" : "unchanged";
    return { exitCode: DONE, diagnostics, outputs: [{ file, status }] };
  },
};

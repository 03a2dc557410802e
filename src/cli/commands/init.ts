import { hasHeader } from "../../emit/header.js";
import { analyse } from "../../generate/generate.js";
import { attempt, refuse } from "../../model/diagnostic.js";
import { isIgnoredName } from "../../model/file-patterns.js";
import type { Host } from "../../model/host.js";
import { fileNameOf, folderOf, joinPath } from "../../model/paths.js";
import { respell } from "../../model/words.js";
import { nameOfPath } from "../../naming/file-names.js";
import { folderOfPattern } from "../../project/find-files.js";
import { isSidecar } from "../../project/find-sidecars.js";
import { createFile, readOutput } from "../../project/outputs.js";
import { sidecarSchemaPath } from "../../project/package-files.js";
import { canonicalOut, canonicalPath, exists, STANDARD_INPUT } from "../../project/paths.js";
import { configFromObject } from "../../rules/config.js";
import type { ApiOutline } from "../../schema/operations/outline.js";
import { NEWEST_VERSION } from "../../sidecar/versions.js";
import { INPUT_OPTIONS, type Command } from "../command.js";
import { describeInputs, withOpen, type Inputs } from "../inputs.js";
import { HOST_OPTION } from "../learn/from-capture.js";
import { VERBATIM_OPTION } from "../learn/from-samples.js";
import { initFromCapture } from "../learn/init-from-capture.js";
import { seenFrom } from "../move-settings.js";
import { DONE, mapAll } from "../outcome.js";
import { sidecarText } from "../sidecar-text.js";
import { workingSuggestions } from "../suggestions.js";

const OPTIONS = {
  out: { type: "string", alias: "o", describe: "The module that the sidecar is to generate" },
  ...INPUT_OPTIONS,
  from: { ...INPUT_OPTIONS.from, choices: [...INPUT_OPTIONS.from.choices, "har"] },
  sidecar: { type: "string", describe: "The sidecar to write, if not beside the inputs" },
  ...HOST_OPTION,
  ...VERBATIM_OPTION,
} as const;

const ONLY_FOR_CAPTURES = ["host", "verbatim"] as const;
const NOT_FOR_CAPTURES = ["name", "operation", "side"] as const;

export const init: Command<typeof OPTIONS> = {
  name: "init",
  description: "Write a sidecar, with the suggested rules as comments",
  operands: {
    name: "inputs",
    description: "Files, folders or globs; samples, a schema or OpenAPI",
  },
  options: OPTIONS,
  examples: [
    ["$0 init samples/ --name Order --out src/order.ts", "From a folder of samples"],
    ["$0 init openapi.yaml", "From an OpenAPI document, with its operations to choose from"],
    ["$0 init capture.har --from har", "From a browser's traffic, as redacted samples"],
  ],
  async run(operands, options, printer) {
    checkUsage(operands, options.out, options.sidecar);
    const host = printer.startRun();
    const { from } = options;
    const misplaced = (from === "har" ? NOT_FOR_CAPTURES : ONLY_FOR_CAPTURES).find(
      (flag) => options[flag] !== undefined,
    );
    if (misplaced)
      refuse(
        `--${misplaced} is ${from === "har" ? "not" : "only"} for "--from har". Leave it out.`,
      );
    if (from === "har") {
      const files = await mapAll(operands, (operand) => host.findFiles(".", operand));
      const stem = respell(nameOfPath(operands[0] ?? ""), "kebab") || "api";
      // The capture is not to be committed, so it often lies outside the project.
      return initFromCapture(
        host,
        files.flat(),
        filesFor(`${stem}.codegen.yaml`, options),
        options,
      );
    }
    const inputs = await describeInputs(host, operands, { ...options, from });
    const usual = joinPath(homeOf(operands[0] ?? "."), `${stemOf(inputs.settings)}.codegen.yaml`);
    const { sidecar: file, out } = filesFor(usual, options);

    const outline = await outlineOfApi(inputs.settings, host);
    const inputSettings = withOpen(withOperations(inputs.settings, outline));
    const given = { version: NEWEST_VERSION, ...inputSettings };
    const analysis = await analyse(configFromObject(given), host);
    const folder = folderOf(file);

    const settings = { version: NEWEST_VERSION, ...seenFrom(folder, { out, ...inputSettings }) };
    const suggestions = await workingSuggestions(given, analysis.findings, host);
    const text = sidecarText(
      settings,
      suggestions,
      sidecarSchemaPath(".", folder),
      outline?.operations,
    );
    if (!createFile(".", file, text)) refuseToOverwrite(file);

    return {
      exitCode: DONE,
      diagnostics: [...inputs.notices, ...analysis.notices],
      outputs: [{ file, status: "written" }],
      summary: `Run "codegen" to generate ${out}.`,
    };
  },
};

/** The sidecar to write, which must not exist, and its module. */
function filesFor(
  usual: string,
  options: { readonly sidecar?: string | undefined; readonly out?: string | undefined },
): { sidecar: string; out: string } {
  const sidecar = options.sidecar ? canonicalPath(".", options.sidecar) : usual;
  const existing = ["yaml", "yml", "json"]
    .map((extension) => sidecar.replace(/\w+$/, extension))
    .find((each) => exists(".", each));
  if (existing !== undefined) refuseToOverwrite(existing);
  return { sidecar, out: options.out ? canonicalOut(".", options.out) : defaultOut(sidecar) };
}

async function outlineOfApi(
  settings: Inputs["settings"],
  host: Host,
): Promise<ApiOutline | undefined> {
  if (settings.openapi === undefined) return undefined;
  const { outlineApi } = await import("../../schema/schemas.js");
  // A fault in the document is reported by the analysis.
  return attempt([], () => outlineApi(configFromObject(settings), host));
}

/** A document without components has nothing to generate but its operations. */
function withOperations(
  settings: Inputs["settings"],
  outline: ApiOutline | undefined,
): Inputs["settings"] {
  const { openapi } = settings;
  return typeof openapi === "string" && outline?.hasComponents === false
    ? { ...settings, openapi: { file: openapi, operations: "all" } }
    : settings;
}

function checkUsage(operands: readonly string[], out?: string, sidecar?: string): void {
  if (operands.length === 0)
    refuse('init needs inputs. Name samples, a schema or OpenAPI, as in "codegen init samples/".');
  if ([...operands, out].includes(STANDARD_INPUT))
    refuse("A sidecar names files, and cannot use - for one. Name a file.");
  const existing = operands.find(isSidecar);
  if (existing !== undefined)
    refuse(`"${existing}" is a sidecar's name, not an input. Give it with --sidecar.`);
  if (sidecar !== undefined && !/\.codegen\.ya?ml$/.test(sidecar))
    refuse(`--sidecar: "${sidecar}" would not be found. Let its name end in .codegen.yaml.`);
}

function refuseToOverwrite(file: string): never {
  const message =
    "This sidecar exists, and is never overwritten. Edit it, or name another with --sidecar.";
  return refuse(message, { file });
}

/** The folder for the sidecar: that of the input, unless `codegen` would not search it. */
function homeOf(operand: string): string {
  const folder = folderOfPattern(".", operand);
  return folder.split("/").some(isIgnoredName) ? "." : folder;
}

function stemOf({ types = {}, openapi = "" }: Inputs["settings"]): string {
  const document = typeof openapi === "string" ? openapi : (openapi.file ?? "");
  return respell(Object.keys(types)[0] ?? nameOfPath(document), "kebab") || "api";
}

function defaultOut(sidecar: string): string {
  const stem = joinPath(folderOf(sidecar), fileNameOf(sidecar).replace(/\.codegen\.\w+$/, ""));
  const present = readOutput(".", `${stem}.ts`);
  return present === undefined || hasHeader(present) ? `${stem}.ts` : `${stem}.generated.ts`;
}

import { distinct } from "../model/collections.js";
import { refuse, type Diagnostic } from "../model/diagnostic.js";
import { didYouMean } from "../model/text.js";
import { matchSidecars } from "../project/find-files.js";
import { findSidecars, isSidecar } from "../project/find-sidecars.js";
import type { ProjectHost } from "../project/host.js";
import { canonicalOut, canonicalPath, exists, STANDARD_INPUT } from "../project/paths.js";
import type { Rule } from "../rules/catalog/catalog.js";
import { configFromDocument, configFromObject } from "../rules/config.js";
import type { Config } from "../sidecar/read.js";
import { describeInputs, type InputOptions } from "./inputs.js";

/** One module to work on. Reading is put off, so that one bad sidecar does not hide the next. */
export interface Job {
  /** Absent for inputs on the command line. */
  readonly sidecar?: string;
  readonly notices: readonly Diagnostic[];
  readConfig(): Config<Rule>;
}

/** All sidecars, the named ones, or one job made of inputs. */
export async function findJobs(
  host: ProjectHost,
  operands: readonly string[],
  options: InputOptions = {},
): Promise<Job[]> {
  const inputs = operands.filter((operand) => !isSidecar(operand));
  if (inputs.length === 0) {
    refuseInputOptions(options, operands.length > 0);
    const files = operands.length === 0 ? allSidecars() : distinct(operands.flatMap(namedSidecars));
    return files.map((sidecar) => ({
      sidecar,
      notices: [],
      readConfig: () => configFromDocument(host.readDocument(sidecar)),
    }));
  }
  if (inputs.length < operands.length) {
    refuse(
      `Sidecars and other inputs, such as "${inputs[0]}", do not go together. Give one kind or the other.`,
    );
  }
  const { settings, notices } = await describeInputs(host, inputs, options);
  const isToFile = options.out !== undefined && options.out !== STANDARD_INPUT;
  const out = isToFile && { out: canonicalOut(".", options.out) };
  return [{ notices, readConfig: () => configFromObject({ ...settings, ...out }) }];
}

function refuseInputOptions(options: InputOptions, hasSidecars: boolean): void {
  const flag = (["name", "operation", "side", "out", "from", "set"] as const).find(
    (each) => options[each] !== undefined,
  );
  if (flag === undefined) return;
  refuse(
    hasSidecars
      ? `--${flag} is for inputs, and a sidecar has its own setting. Leave it out.`
      : `--${flag} needs inputs. Name a file, a folder or a glob, or - for standard input.`,
  );
}

function allSidecars(): string[] {
  const files = findSidecars(".");
  if (files.length > 0) return files;
  return refuse(
    'There is no *.codegen.yaml, .yml or .json below this folder. Write one with "codegen init SAMPLES", or name an input, as in "codegen order.json".',
  );
}

function namedSidecars(operand: string): string[] {
  const file = canonicalPath(".", operand);
  const files = exists(".", file) ? [file] : matchSidecars(".", operand);
  if (files.length > 0) return files;
  const remedy = didYouMean(file, findSidecars(".")) || " Check the path.";
  return refuse(`There is no such sidecar.${remedy}`, { file });
}

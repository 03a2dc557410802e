import { CodegenError, problem, type Diagnostic } from "../model/diagnostic.js";
import { errorCode } from "../project/paths.js";

export const DONE = 0;
export const CHECK_FAILED = 1;
const BAD_INPUT = 2;

/** Past this many of a folder's files, messages count them. */
export const MAX_LISTED_FILES = 10;

export interface OutputState {
  readonly file: string;
  /** For one of a folder's files, that folder. */
  readonly folder?: string | undefined;
  readonly status:
    "written" | "removed" | "unchanged" | "stale" | "missing" | "withheld" | "planned";
  readonly diff?: string;
}

/** What a regeneration means for the callers of a module. */
export interface ModuleChange {
  readonly file: string;
  readonly breaking: boolean;
  readonly subject: string;
  readonly description: string;
  readonly rule?: string | undefined;
}

/** A command's result. Commands print nothing themselves, so that `--json` misses nothing. */
export interface Outcome {
  readonly exitCode: typeof DONE | typeof CHECK_FAILED | typeof BAD_INPUT;
  readonly diagnostics?: readonly Diagnostic[];
  readonly outputs?: readonly OutputState[];
  readonly changes?: readonly ModuleChange[];
  /** For standard output. */
  readonly text?: string;
  /** The fields that replace `text` under `--json`. */
  readonly data?: object;
  /** A closing line for people, which `--quiet` drops. */
  readonly summary?: string;
}

export function failure(error: unknown): Outcome {
  return { exitCode: BAD_INPUT, diagnostics: diagnosticsOf(error) };
}

function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof CodegenError) return error.diagnostics;
  if (error instanceof Error && "syscall" in error) {
    const remedy = ["EACCES", "EPERM"].includes(errorCode(error) ?? "")
      ? "Check the permissions."
      : "Check the path, and the limits of the system.";
    return [problem(`The system refused an operation: ${error.message}. ${remedy}`)];
  }
  const [cause] = String(error).split("\n");
  const trace = process.env.CODEGEN_DEBUG && error instanceof Error ? `\n${error.stack}` : "";
  return [
    problem(
      `This is a bug in mapper-codegen: ${cause}. Please report it with the input; CODEGEN_DEBUG=1 shows where it arose.${trace}`,
    ),
  ];
}

/** Runs a step for every item, and throws the problems of all of them at once. */
export async function mapAll<T, R>(
  items: readonly T[],
  step: (item: T) => R | Promise<R>,
): Promise<R[]> {
  const results: R[] = [];
  const problems: Diagnostic[] = [];
  for (const item of items) {
    try {
      results.push(await step(item));
    } catch (error) {
      if (!(error instanceof CodegenError)) throw error;
      problems.push(...error.diagnostics);
    }
  }
  if (problems.length > 0) throw new CodegenError(problems);
  return results;
}

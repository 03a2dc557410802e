/** A place in a file. Lines and columns start at 1. */
export interface Place {
  /** Relative to the folder that the run started in, with forward slashes. */
  readonly file: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface Diagnostic extends Partial<Place> {
  readonly severity: "error" | "notice";
  /** The cause and the remedy, without the place. */
  readonly message: string;
}

export function problem(message: string, place?: Place): Diagnostic {
  return { severity: "error", message, ...place };
}

export function notice(message: string, place?: Place): Diagnostic {
  return { severity: "notice", message, ...place };
}

/** `file:line:column`, as far as they are known. */
export function formatPlace({ file, line, column }: Partial<Place>): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const place = formatPlace(diagnostic);
  return place === "" ? diagnostic.message : `${place}: ${diagnostic.message}`;
}

/** Bad input. The message lists every problem; `diagnostics` holds them as data. */
export class CodegenError extends Error {
  override readonly name = "CodegenError";
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const distinct = new Map(diagnostics.map((each) => [formatDiagnostic(each), each]));
    super([...distinct.keys()].join("\n"));
    this.diagnostics = [...distinct.values()];
  }
}

export function refuse(message: string, place?: Place): never {
  throw new CodegenError([problem(message, place)]);
}

/**
 * Runs a step and collects its errors instead of throwing them. Errors without a file get `place`.
 */
export function attempt<T>(diagnostics: Diagnostic[], step: () => T, place?: Place): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof CodegenError)) throw error;
    diagnostics.push(
      ...error.diagnostics.map((each) => (each.file === undefined ? { ...each, ...place } : each)),
    );
    return undefined;
  }
}

export function throwProblems(diagnostics: readonly Diagnostic[]): void {
  const problems = diagnostics.filter((each) => each.severity === "error");
  if (problems.length > 0) throw new CodegenError(problems);
}

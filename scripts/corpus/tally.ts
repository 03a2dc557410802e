/** One measure: how many trials passed, and why the others did not. */
export class Tally {
  readonly title: string;
  readonly failures: string[] = [];
  private passed = 0;

  constructor(title: string) {
    this.title = title;
  }

  /** `fault` is undefined for a trial that passed. */
  add(name: string, fault: string | undefined): void {
    if (fault === undefined) this.passed++;
    else this.failures.push(`${name}: ${fault}`);
  }

  toString(): string {
    const total = this.passed + this.failures.length;
    return `${this.title}: ${this.passed} of ${total} (${((100 * this.passed) / (total || 1)).toFixed(1)}%)`;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error
    ? error.name.endsWith("Error") && /^(Mapping|Codegen)/.test(error.name)
      ? error.message
      : (error.stack ?? "")
    : String(error);
}

export function faultOf(trial: () => string | undefined): string | undefined {
  try {
    return trial();
  } catch (error) {
    return messageOf(error);
  }
}

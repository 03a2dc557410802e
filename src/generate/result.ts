import type { Diagnostic } from "../model/diagnostic.js";

/** What the library's `generate` gives, in Node and in a browser. */
export interface GenerateResult {
  /** The TypeScript module as one file, even if `out` is a folder. */
  readonly code: string;
  /** The text of each file that `out` asks for, by a path like those of the inputs. */
  readonly files: Readonly<Record<string, string>>;
  readonly notices: readonly Diagnostic[];
}

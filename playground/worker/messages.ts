// What the worker sends back for a project. All of it is plain data.

import type { Mismatch } from "../../src/check/mismatch.js";
import type { Diagnostic, Place } from "../../src/model/diagnostic.js";
import type { Finding } from "../../src/report/findings.js";
import type { TextFile } from "../state/project.js";
import type { RuleOffer } from "../state/sidecar.js";

export interface Reply {
  /** Left out if the files are those of the last reply. */
  readonly generation?: Generation | undefined;
  /** Left out if there is no payload, or no parser. */
  readonly trial?: Trial | undefined;
}

export interface Generation {
  /** None if there are errors, or no input yet. */
  readonly outputs: readonly TextFile[];
  readonly diagnostics: readonly Diagnostic[];
  readonly findings: readonly OfferedFinding[];
  /** The types that have a parser. */
  readonly types: readonly string[];
}

export interface OfferedFinding extends Finding {
  readonly offer?: RuleOffer | undefined;
}

export interface Trial {
  readonly type: string;
  /** What the parser returned, as JavaScript. Absent if it refused the payload. */
  readonly value?: string | undefined;
  readonly problems: readonly PayloadProblem[];
  /** How many further problems there are. */
  readonly unlisted: number;
  /** For a type that would learn from this payload, its key under `types`. */
  readonly sampledAs?: string | undefined;
}

export interface PayloadProblem extends Partial<Place> {
  readonly kind: Mismatch["kind"];
  readonly path: string;
  readonly message: string;
  /** For a type from a schema, the rule that would accept the value. */
  readonly offer?: RuleOffer | undefined;
}

export function failure(diagnostics: readonly Diagnostic[]): Generation {
  return { outputs: [], diagnostics, findings: [], types: [] };
}

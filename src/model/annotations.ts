import type { Place } from "./diagnostic.js";

/** What inference has to say of a place. */
export interface Note {
  /** A decision is shown by `explain`; a suggestion is a notice. */
  readonly role: "decision" | "suggestion";
  readonly topic: string;
  readonly evidence: string;
  /** The rule that reverses the decision or takes up the suggestion, as YAML. */
  readonly rule?: string;
}

export interface Origin {
  readonly selector: string;
  readonly place: Place | undefined;
}

export interface Documented {
  readonly doc?: string | undefined;
  readonly deprecated?: boolean | string | undefined;
}

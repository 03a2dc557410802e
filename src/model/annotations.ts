import { notice, problem, type Diagnostic, type Place } from "./diagnostic.js";

/** A remark of inference about a site. */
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

/** An error about a rule. The message starts with the rule's selector. */
export function ruleProblem(origin: Origin | undefined, message: string): Diagnostic {
  return problem(`${origin?.selector}: ${message}`, origin?.place);
}

export function ruleNotice(origin: Origin, message: string): Diagnostic {
  return notice(`${origin.selector}: ${message}`, origin.place);
}

import type { Analysis } from "../generate/generate.js";
import type { Diagnostic } from "../model/diagnostic.js";
import { suggestionNotices } from "../report/findings.js";

/** The notices of an analysis, for a command that shows its suggestions in full or not at all. */
export function withoutSuggestions({ findings, notices }: Analysis): Diagnostic[] {
  const abridged = new Set(suggestionNotices(findings, undefined).map(({ message }) => message));
  return notices.filter(({ message }) => !abridged.has(message));
}

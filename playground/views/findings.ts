import { formatPlace, type Diagnostic, type Place } from "../../src/model/diagnostic.js";
import { counted } from "../../src/model/text.js";
import type { Store } from "../state/store.js";
import type { Generation, OfferedFinding } from "../worker/messages.js";
import { byId, element, refill } from "./dom.js";
import { rowList, type Row } from "./rows.js";

type GoTo = (place: Partial<Place>) => void;

/** Lists errors, notices, suggestions and inferences, in that order. */
export function showFindings(
  { diagnostics, findings }: Generation,
  store: Store,
  goTo: GoTo,
): void {
  const ofSeverity = (severity: Diagnostic["severity"]): Row[] =>
    diagnostics
      .filter((each) => each.severity === severity)
      .map((each) => diagnosticRow(each, goTo));
  const ofRole = (role: OfferedFinding["role"]): Row[] =>
    findings.filter((each) => each.role === role).map(findingRow);
  const groups = Object.entries({
    error: ofSeverity("error"),
    notice: ofSeverity("notice"),
    suggestion: ofRole("suggestion"),
    inference: ofRole("decision"),
  }).filter(([, rows]) => rows.length > 0);

  byId("findings-summary").textContent = groups
    .map(([noun, rows]) => counted(rows.length, noun))
    .join(", ");
  refill(byId("findings"), [
    groups.length > 0
      ? rowList(
          groups.flatMap(([, rows]) => rows),
          store,
        )
      : element(
          "p",
          "empty",
          "Nothing to report. What is inferred from samples shows here, with its evidence.",
        ),
  ]);
}

function diagnosticRow(diagnostic: Diagnostic, goTo: GoTo): Row {
  const isError = diagnostic.severity === "error";
  return {
    label: isError ? "Error" : "Notice",
    tone: isError ? "error" : "warning",
    subject: formatPlace(diagnostic) || undefined,
    goTo: () => goTo(diagnostic),
    detail: diagnostic.message,
  };
}

function findingRow({ role, selector, topic, evidence, offer }: OfferedFinding): Row {
  const isSuggestion = role === "suggestion";
  return {
    label: isSuggestion ? "Suggestion" : "Inferred",
    tone: isSuggestion ? "accent" : "plain",
    subject: selector,
    title: topic.charAt(0).toUpperCase() + topic.slice(1),
    detail: isSuggestion && evidence !== "" ? `seen: ${evidence}` : evidence,
    action: offer && { verb: isSuggestion ? "Apply" : "Reverse", offer },
  };
}

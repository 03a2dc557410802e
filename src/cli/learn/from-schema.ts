import type { Generated } from "../../generate/generate.js";
import { rootNamed, unlessRefused } from "../../learn/trial.js";
import type { Sample } from "../../model/host.js";
import { jsonText, valueAtPath, type Json } from "../../model/json.js";
import { ANYWHERE, formatSelector, parseSelector } from "../../model/selector.js";
import { editableText, type EditedFile } from "../../project/edited-host.js";
import type { ProjectHost } from "../../project/host.js";
import { libraries } from "../../project/package-files.js";
import { acceptingRuleFor, type AcceptingRule } from "../../report/accepting-rules.js";
import { sampleChecker } from "../../report/sample-report.js";
import { editSidecar, type SidecarEdit } from "../../sidecar/edit.js";
import { generateWithEdits } from "../edits.js";
import type { VerifiedType } from "../verify/find-type.js";
import { loadUserCode } from "../verify/user-code.js";

export interface LearnedRules {
  readonly edits: readonly EditedFile[];
  readonly rules: readonly AcceptingRule[];
}

const keyOf = ({ selector, settings }: AcceptingRule): string =>
  `${selector} ${jsonText(settings)}`;

/**
 * The rules that make a type from a schema fit the payloads. A rule may let the parser get further
 * and meet the next mismatch, so the payloads are read until there is no new one.
 */
export async function learnRules(
  host: ProjectHost,
  target: VerifiedType,
  read: () => Iterable<Sample>,
): Promise<LearnedRules> {
  const { sidecar, name } = target;
  const [text, { value: settings }] = [editableText(host, sidecar), host.readDocument(sidecar)];
  const editsFor = (rules: readonly AcceptingRule[]): EditedFile[] =>
    rules.length === 0
      ? []
      : [
          {
            file: sidecar,
            text: editSidecar(sidecar, text, sidecarEdits(rules, settings), libraries),
          },
        ];
  const trial = (rules: readonly AcceptingRule[]): Promise<Generated | undefined> =>
    unlessRefused(generateWithEdits(host, sidecar, editsFor(rules)));
  // What the user has set stays, though a list of `nullValues` may grow.
  const overrules = (rule: AcceptingRule): boolean =>
    Object.keys(rule.settings).some(
      (setting) =>
        setting !== "nullValues" &&
        selectorsFor(rule).some(
          (selector) => valueAtPath(settings, ["rules", selector, setting]) !== undefined,
        ),
    );

  const tried = new Set<string>();
  let rules: AcceptingRule[] = [];
  let type: Omit<VerifiedType, "name" | "sidecar"> = target;
  for (;;) {
    const wanted = await acceptingRulesFor(type, read());
    const fresh = [...wanted.values()].filter(
      (rule) => !tried.has(keyOf(rule)) && !overrules(rule),
    );
    // A rule that is asked for again did not help.
    const helpful = rules.filter((rule) => !wanted.has(keyOf(rule)));
    if (fresh.length === 0) return { rules: helpful, edits: editsFor(helpful) };
    for (const rule of fresh) tried.add(keyOf(rule));
    let module = await trial([...rules, ...fresh]);
    if (module) rules = [...rules, ...fresh];
    else {
      // The sidecar refuses at least one of them, so each is tried alone.
      for (const rule of fresh) {
        const withRule = await trial([...rules, rule]);
        if (withRule) [module, rules] = [withRule, [...rules, rule]];
      }
    }
    if (module) type = { ...module, id: rootNamed(module, name).id };
  }
}

/** The rule's own selector, and those with `**` that it would win over. */
function selectorsFor({ selector }: AcceptingRule): string[] {
  const steps = parseSelector(selector)?.steps ?? [];
  const wide = steps.map((_, at) => formatSelector({ start: ANYWHERE, steps: steps.slice(at) }));
  return [selector, ...wide];
}

async function acceptingRulesFor(
  type: Omit<VerifiedType, "name" | "sidecar">,
  payloads: Iterable<Sample>,
): Promise<Map<string, AcceptingRule>> {
  const check = sampleChecker(type, type.id, { userCode: await loadUserCode(type.model, type.id) });
  const found = new Map<string, AcceptingRule>();
  for (const sample of payloads) {
    for (const mismatch of check(sample)) {
      const rule = acceptingRuleFor(type, sample.value, mismatch);
      if (rule) found.set(keyOf(rule), rule);
    }
  }
  return found;
}

function sidecarEdits(rules: readonly AcceptingRule[], sidecar: Json): SidecarEdit[] {
  const seen = new Set<string>();
  return rules.flatMap(({ selector, settings, reason }) =>
    Object.entries(settings).map(([setting, value]): SidecarEdit => {
      const path = ["rules", selector, setting];
      const isSet = seen.has(path.join("\n")) || valueAtPath(sidecar, path) !== undefined;
      seen.add(path.join("\n"));
      return isSet && Array.isArray(value)
        ? { path, value: value[0] ?? null, appends: true, comment: reason }
        : { path, value, comment: reason };
    }),
  );
}

// The change report: what a regenerated module means for its callers. It compares the exported
// declarations and the wire records (see `record.ts`) of two modules, and reads no function body.
//
//   before  export interface Order { at: Date }
//           // Order: .at convert=unixSeconds
//   after   export interface Order { at: Date; n?: string }
//           // Order: .at convert=unixMillis
//   report  breaking  Order.at: convert=unixSeconds -> convert=unixMillis
//           additive  Order.n: new optional field (string)

import { groupBy } from "../model/collections.js";
import { formatRule, formatSelector, formatWord } from "../model/selector.js";
import { additive, breaking, Comparison, type Difference } from "./comparison.js";
import { named } from "./declared-type.js";
import { memberNameChanges } from "./enum-changes.js";
import { selectorsOfMerged } from "./merges.js";
import type { ModuleCode } from "./module-source.js";
import { ParsedModule } from "./parsed-module.js";
import { propertyChanges, type PropertyChange } from "./property-changes.js";
import { findTypeRenames } from "./renames.js";
import { typeChanges } from "./type-changes.js";
import { factChanges, valueChanges } from "./wire-changes.js";

/** To be printed as `subject: description`. */
export interface ApiChange extends Difference {
  readonly subject: string;
}

const OLD_MODULE = "The old module";
const AN_OBJECT = named("an object");
const NO_RECORD = "has no wire record, so its wire keys and conversions could not be compared";

/** The breaking changes come first. */
export function compareModules(oldCode: ModuleCode, newCode: ModuleCode): ApiChange[] {
  if (oldCode === newCode) return [];
  const before = new ParsedModule(oldCode);
  if (before.syntaxError !== undefined) {
    const description = `has a syntax error on ${before.syntaxError}, so anything may have changed`;
    return [{ subject: OLD_MODULE, ...breaking(description) }];
  }
  const after = new ParsedModule(newCode);
  const comparison = new Comparison(before, after);
  findTypeRenames(comparison);
  const changes = [nameChanges, contentChanges, exportChanges].flatMap((find) => find(comparison));
  for (const name of comparison.profiles) {
    const found = factChanges(comparison, before.factsOf(`(${name})`), after.factsOf(`(${name})`));
    changes.push(...found.map((change) => ({ subject: `The ${name} form`, ...change })));
  }
  if (!before.record && after.record) changes.push({ subject: OLD_MODULE, ...additive(NO_RECORD) });
  return changes.sort((a, b) => Number(b.breaking) - Number(a.breaking));
}

/** Types that are gone, renamed or new. */
function nameChanges(comparison: Comparison): ApiChange[] {
  const { before, after, renames } = comparison;
  const olds = [...before.types.keys()];
  const known = new Set([...olds.map((name) => comparison.newName(name)), ...after.bases]);
  const added = [...after.types.keys()].filter((name) => !known.has(name) && !renames.has(name));
  return [
    ...olds.flatMap((subject) => oldNameChanges(comparison, subject)),
    ...added.map((subject) => ({ subject, ...additive("new type") })),
  ];
}

function oldNameChanges(comparison: Comparison, subject: string): ApiChange[] {
  const { before, after, renames, merges } = comparison;
  const name = renames.get(subject);
  if (name === undefined) return after.types.has(subject) ? [] : [{ subject, ...breaking("gone") }];
  const ruleAt = (selector: string): string =>
    formatRule(selector, `typeName: ${formatWord(subject)}`);
  if (!merges.has(subject)) {
    const functions = before.values.has(`parse${subject}`) ? ", with its functions" : "";
    return [{ subject, ...breaking(`renamed to ${name}${functions}`), rule: ruleAt(name) }];
  }
  const selectors = selectorsOfMerged(comparison, subject);
  if (selectors.length === 0) return [{ subject, ...breaking(`merged into ${name}`) }];
  return selectors.map((selector) => ({
    subject,
    ...breaking(`merged into ${name} at ${selector}`),
    rule: ruleAt(selector),
  }));
}

/** What changed inside the types that both modules have. */
function contentChanges(comparison: Comparison): ApiChange[] {
  const { before, after } = comparison;
  const ofTypes: ApiChange[] = [];
  const ofProperties = new Map<string, PropertyChange[]>();
  for (const [subject, declared] of before.types) {
    const newName = comparison.newName(subject);
    const redeclared = after.types.get(newName);
    // A merged type differs by the keys of the others, which only look like renames.
    if (!redeclared || comparison.merges.has(subject)) continue;
    const old = before.propertiesOf(named(subject));
    const current = after.propertiesOf(named(newName));
    const [was, is] = [before.factsOf(subject), after.factsOf(newName)];
    const [from, to] = [old ? AN_OBJECT : declared, current ? AN_OBJECT : redeclared];
    const changes = typeChanges(comparison, from, to);
    if (declared.kind === "intersection" || redeclared.kind === "intersection")
      changes.push(...factChanges(comparison, was, is));
    else changes.push(...valueChanges(comparison, [declared, was], [redeclared, is]));
    ofTypes.push(...changes.map((change) => ({ subject, ...change })));
    // The properties of a base are compared in the types that extend it.
    const isBase = before.bases.has(subject) && after.bases.has(newName);
    if (old && current && !isBase && !comparison.isSameName(declared, redeclared))
      ofProperties.set(subject, propertyChanges(comparison, old, current));
  }
  return [...withSubjects(before, ofProperties), ...ofTypes];
}

/** Says once what holds for every subtype of a base, or for every property of a type. */
function withSubjects(
  before: ParsedModule,
  byType: ReadonlyMap<string, PropertyChange[]>,
): ApiChange[] {
  const all = [...byType].flatMap(([type, changes]) =>
    changes.map(({ property, ...change }) => ({ type, property, change })),
  );
  const subtypesOf = (base: string): string[] =>
    [...byType.keys()].filter((type) =>
      before.propertiesOf(named(type))?.some((each) => each.lineage.includes(base)),
    );
  const inherited = groupBy(all, ({ property, change }) =>
    JSON.stringify([property.lineage.at(-1), property.name, change]),
  );
  const hoisted = [...inherited.values()].flatMap((group) => {
    const base = group[0]?.property.lineage.at(-1) ?? "";
    const isShared = group.length > 1 && group.length === subtypesOf(base).length;
    return isShared ? group.slice(0, 1).map((each) => ({ ...each, type: base })) : group;
  });
  const alike = groupBy(hoisted, ({ type, change: { description } }) =>
    /^(now|no longer) readonly$/.test(description) ? type + description : {},
  );
  return [...alike.values()].flatMap((group) =>
    group.slice(0, 1).map(({ type, property, change }) => ({
      subject: group.length > 1 ? type : formatSelector({ start: type, steps: [property.name] }),
      ...change,
    })),
  );
}

/** Functions and constants that are gone, new or have another signature. */
function exportChanges(comparison: Comparison): ApiChange[] {
  const { before, after, renames } = comparison;
  const changes: ApiChange[] = [];
  const added = new Map([...after.values].filter(([name]) => !before.values.has(name)));
  for (const [subject, old] of before.values) {
    // The functions of a renamed type go with it, which needs no report of its own.
    const newName = after.values.has(subject)
      ? subject
      : [...renames]
          .map(([from, to]) => subject.replace(from, () => to))
          .find((name) => added.delete(name));
    const current = after.values.get(newName ?? "");
    for (const change of memberNameChanges(comparison, subject, newName ?? ""))
      changes.push({ subject, ...change });
    if (!current || !comparison.isSame(old, current))
      changes.push({ subject, ...breaking(current ? `${old.text} -> ${current.text}` : "gone") });
  }
  for (const [subject, { kind }] of added)
    changes.push({ subject, ...additive(kind === "function" ? "new function" : "new export") });
  return changes;
}

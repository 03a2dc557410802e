import { distinct, groupBy, sole } from "../model/collections.js";
import { LIMITS } from "../model/limits.js";
import { listed } from "../model/text.js";
import { additive, breaking, unpaired, type Comparison, type Difference } from "./comparison.js";
import { leavesOf, type Leaf, type Property, type Type } from "./declared-type.js";
import type { ParsedModule } from "./parsed-module.js";
import { KEY_STYLES, memberFor, unquote } from "./record-text.js";
import { typeChanges } from "./type-changes.js";

// Any change to a fact is breaking, unless one of these says otherwise.
/** Facts that only refuse payloads, so that dropping one is additive. */
const RESTRICTS = /^(check|integer|unknownKeys|requiredOnRead|numbersOnly)\b/;
/** Facts that only accept more payloads, so that adding one is additive. */
const WIDENS =
  /^(default|form=list|ignoreCase|readsEmptyArray|fallback|untagged|nullable|tolerant|dropInvalid)\b/;
/** Lists that may get further elements. */
const EXTENSIBLE = /^(code|variant)=/;
/** Facts whose order at one place decides what is read or written. */
const ORDERED = /^(convert|options|writes|unwrap|cases)=/;

/** A declared type and the facts that are recorded beside it. */
type Described = readonly [Type, string[]];

const valuesOf = (facts: readonly string[], name: string): string[] =>
  facts
    .filter((fact) => fact.startsWith(`${name}=`))
    .map((fact) => unquote(fact.slice(name.length + 1)));
const spelled = (facts: readonly string[], name: string): string | undefined =>
  KEY_STYLES.get(valuesOf(facts, "keys")[0] ?? "")?.(name);
const judged = (isAdditive: boolean, text: string): Difference =>
  isAdditive ? additive(text) : breaking(text);
const quote = (key: string): string => JSON.stringify(key);

/** How a property is read and written, as far as its module records it. */
export class PropertyWire {
  /** The key and then its aliases. Empty where it has none, or the module has no record. */
  readonly keys: readonly string[];
  /** Those keys behind the keys of the flattened objects that it comes from, for messages. */
  readonly paths: readonly string[];
  /** By profile, where the empty name stands for the plain form. */
  readonly writtenKey: (profile: string) => string | undefined;
  readonly facts: string[];
  readonly flattenedFacts: string[];

  constructor(module: ParsedModule, { name, lineage }: Property) {
    const facts = module.factsOf(lineage.at(-1), memberFor(name));
    const outer = lineage
      .slice(1)
      .flatMap((parent, at) => module.factsOf(lineage[at], `...${parent}`));
    const key = valuesOf(facts, "key")[0] ?? spelled(module.factsOf(lineage.at(-1)), name) ?? name;
    const hasKey = module.record && valuesOf(facts, "from").length === 0;
    this.keys = hasKey ? [key, ...valuesOf(facts, "aliases")] : [];
    this.paths = this.keys.map((each) => [...valuesOf(outer, "key"), each].map(quote).join("."));
    this.writtenKey = (profile) =>
      valuesOf(facts, `${profile}.writeKey`)[0] ??
      spelled(module.factsOf(`(${profile})`), name) ??
      valuesOf(facts, "writeKey")[0] ??
      this.keys[0];
    this.facts = facts.filter((fact) => !/^(key|aliases|(\w+\.)?writeKey)=/.test(fact));
    this.flattenedFacts = outer.filter((fact) => !fact.startsWith("key="));
  }
}

export function propertyWireChanges(
  comparison: Comparison,
  old: Property,
  current: Property,
  seen = new Set<string>(),
): Difference[] {
  const was = new PropertyWire(comparison.before, old);
  const is = new PropertyWire(comparison.after, current);
  const changes = readChanges(was.paths, is.paths);
  for (const profile of ["", ...comparison.profiles]) {
    const [oldKey = "", key = ""] = [was.writtenKey(profile), is.writtenKey(profile)];
    if (was.keys.length === 0 || is.keys.length === 0) break;
    const followsReading = oldKey === was.keys[0] && key === is.keys[0];
    const text = `now written as ${quote(key)} instead of ${quote(oldKey)}`;
    if (key !== oldKey && !followsReading)
      changes.push(breaking(text + (profile && ` in the ${profile} form`)));
  }
  // "now optional" already says that a flattened object may be absent or null.
  const outer = factChanges(comparison, was.flattenedFacts, is.flattenedFacts).filter(
    ({ description }) => old.optional === current.optional || !/ mayBe\w+$/.test(description),
  );
  const inner = valueChanges(comparison, [old.type, was.facts], [current.type, is.facts], seen);
  return [...changes, ...prefixed("its flattened object", outer), ...inner];
}

const prefixed = (place: string, changes: readonly Difference[]): Difference[] =>
  changes.map((change) => ({ ...change, description: `${place}: ${change.description}` }));

function readChanges(old: readonly string[], current: readonly string[]): Difference[] {
  const [[oldKey], [key]] = [old, current];
  if (oldKey === undefined || key === undefined || old.join() === current.join()) return [];
  const [dropped, gained] = unpaired(old, current, (a, b) => a === b);
  const lost = listed(dropped);
  if (key !== oldKey && lost) return [breaking(`now reads ${key} instead of ${lost}`)];
  if (key !== oldKey) return [additive(`now reads ${key}, and still ${oldKey}`)];
  const changes = lost ? [breaking(`no longer reads ${lost}`)] : [];
  if (gained.length > 0) changes.push(additive(`now also reads ${listed(gained, "and")}`));
  return changes.length > 0 ? changes : [additive(`now tries ${current.join(", then ")}`)];
}

/** Compares the facts of a value, and those of the types that it names on one side only. */
export function valueChanges(
  comparison: Comparison,
  [old, was]: Described,
  [current, is]: Described,
  seen = new Set<string>(),
): Difference[] {
  const { before, after } = comparison;
  // Once a type is replaced, or known for the first time, how its values are read is no news.
  const replaced = typeChanges(comparison, old, current).find((each) =>
    each.description.includes(" -> "),
  );
  if (!before.record || replaced?.breaking || (replaced && /\bunknown\b/.test(old.text))) return [];
  const isSame = (a: Leaf, b: Leaf): boolean =>
    a.path === b.path && comparison.isSameName(a.type, b.type);
  const leaves = [leavesOf(old), leavesOf(current)] as const;
  const moved = unpaired(...leaves, isSame).flat();
  const olds = leaves[0].flatMap((leaf) =>
    moved.includes(leaf) ? before.expand(leaf, was) : leaf,
  );
  const news = leaves[1].flatMap((leaf) => (moved.includes(leaf) ? after.expand(leaf, is) : leaf));
  const changes = factChanges(comparison, was, is);

  const order = distinct(olds.map((a) => news.findIndex((b) => isSame(a, b)))).filter(
    (at) => at >= 0,
  );
  const isOrdered = is.some((fact) => /\bchoice=(?!only)/.test(fact));
  if (isOrdered && order.some((at, index) => at < (order[index - 1] ?? 0)))
    changes.push(breaking("tries its variants in another order"));

  // Another object type may have the same properties, and read them from other keys.
  const [gone, added] = unpaired(olds, news, isSame);
  for (const { type: a, path } of gone.filter(({ type }) => before.propertiesOf(type))) {
    const objects = added.flatMap((each) =>
      each.path === path && after.propertiesOf(each.type) ? each.type : [],
    );
    const b = objects.find((each) => comparison.isSame(a, each)) ?? sole(objects);
    if (!b || comparison.hasOtherTag(a, b) || seen.has(`${a.text} ${b.text}`)) continue;
    seen.add(`${a.text} ${b.text}`);
    const own = factChanges(comparison, before.factsOf(a.text), after.factsOf(b.text));
    const inside = comparison
      .sharedProperties(a, b)
      .flatMap(([x, y]) => prefixed(x.name, propertyWireChanges(comparison, x, y, seen)));
    changes.push(...prefixed(`as ${b.text}`, [...own, ...inside]));
  }
  return changes;
}

/** Judges the differences between the facts of one type or property. */
export function factChanges(comparison: Comparison, was: string[], is: string[]): Difference[] {
  if (!comparison.before.record) return [];
  const labelled = groupBy([...was, ...is], (fact) => fact.split("=")[0] ?? "");
  return [...labelled].flatMap(([label, facts]) => {
    // Key styles are compared through the keys, and a profile that comes or goes by its functions.
    const [profile = "", setting] = label.split(".");
    if (label === "keys" || (setting && !comparison.profiles.includes(profile))) return [];
    const old = distinct(was.filter((fact) => facts.includes(fact)));
    const current = distinct(is.filter((fact) => facts.includes(fact)));
    const [dropped, gained] = unpaired(old, current, (a, b) => a === b);
    const [from, to] = [listed(dropped, "and"), listed(gained, "and")];
    const name = label.replace(/^.*\]/, "");
    const all = (kind: RegExp): boolean =>
      facts.every((fact) => kind.test(name + fact.slice(label.length)));
    const bound = (fact: string): number => Number(fact.slice(label.length + 1));
    const isLooser = (a: string, b: string): boolean =>
      name in LIMITS && (bound(b) < bound(a) ? /min/i : /max/i).test(name);
    const isLoosened = dropped.every((a) => gained.every((b) => isLooser(a, b)));
    if (from && to) return judged(isLoosened, `${from} -> ${to}`);
    if (from) return judged(all(RESTRICTS) || name in LIMITS, `no longer has ${from}`);
    if (to) return judged(all(WIDENS) || (old.length > 0 && all(EXTENSIBLE)), `now has ${to}`);
    const isReordered = all(ORDERED) && old.join() !== current.join();
    return isReordered ? breaking(`${label} is in another order`) : [];
  });
}

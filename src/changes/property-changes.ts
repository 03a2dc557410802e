import { distinct, distinctBy } from "../model/collections.js";
import { formatRule, formatSelector, formatWord } from "../model/selector.js";
import {
  additive,
  breaking,
  MIN_LIKENESS,
  unpaired,
  type Comparison,
  type Difference,
} from "./comparison.js";
import type { Property } from "./declared-type.js";
import { bestPairs, likeness, readsOldKey } from "./renames.js";
import { readonlyChanges, typeChanges } from "./type-changes.js";
import { PropertyWire, propertyWireChanges } from "./wire-changes.js";

export interface PropertyChange extends Difference {
  /** As the old module has it, unless it is new. */
  readonly property: Property;
}

/** Outweighs likeness and position together. */
const SAME_KEY_SCORE = 3;

/** What happened to each property of an object that both modules have. */
export function propertyChanges(
  comparison: Comparison,
  olds: readonly Property[],
  currents: readonly Property[],
): PropertyChange[] {
  const byName = new Map(currents.map((each) => [each.name, each]));
  const [gone, arrived] = unpaired(olds, currents, (a, b) => a.name === b.name);
  // Counts only the properties that stayed, so that the other changes do not shift it.
  const position = (property: Property, all: readonly Property[]): number =>
    all
      .slice(0, all.indexOf(property))
      .filter((each) => !gone.includes(each) && !arrived.includes(each)).length;
  const renamed = bestPairs(gone, arrived, (a, b) => {
    if (readsOldKey(comparison, a, b)) return SAME_KEY_SCORE;
    if (!comparison.isSame(a.type, b.type)) return 0;
    return (
      likeness(a.name, b.name) + (position(a, olds) === position(b, currents) ? MIN_LIKENESS : 0)
    );
  });
  const added = arrived.filter((each) => ![...renamed.values()].includes(each));

  // While old samples are still there, a renamed key shows as two optional properties.
  const loosened = olds.filter((each) => !each.optional && byName.get(each.name)?.optional);
  const optional = added.filter((each) => each.optional);
  const perhapsRenamed = bestPairs(loosened, optional, (a, b) => {
    if (!comparison.isSame(a.type, b.type)) return 0;
    return loosened.length + optional.length === 2 ? 1 : likeness(a.name, b.name);
  });

  const changesOf = (old: Property): Difference[] => {
    const current = byName.get(old.name) ?? renamed.get(old);
    if (!current) return [breaking("gone")];
    const changes = typeChanges(comparison, old.type, current.type);
    const successor = perhapsRenamed.get(old);
    if (successor)
      changes.push(rename(comparison, old, successor, "now optional, and perhaps renamed"));
    else if (old.optional !== current.optional)
      changes.push(old.optional ? additive("now required") : breaking("now optional"));
    changes.push(...readonlyChanges(old.readonly, current.readonly));
    if (renamed.has(old)) changes.unshift(rename(comparison, old, current, "renamed"));
    else changes.push(...propertyWireChanges(comparison, old, current));
    return distinctBy(changes, (change) => change.description);
  };
  return [
    ...olds.flatMap((property) => changesOf(property).map((change) => ({ ...change, property }))),
    ...added.map((property) => ({
      ...additive(
        `new ${property.optional ? "optional" : "required"} field (${property.type.text})`,
      ),
      property,
    })),
  ];
}

/** A rename, with the rule that reads the new property's key into the old property. */
function rename(
  { before, after }: Comparison,
  old: Property,
  current: Property,
  verb: string,
): Difference {
  const change = breaking(`${verb} to ${current.name}`);
  const [key, ...newAliases] = new PropertyWire(after, current).keys;
  const start = current.lineage.at(-1);
  if (key === undefined || start === undefined) return change;
  const aliases = distinct([...new PropertyWire(before, old).keys, ...newAliases]).filter(
    (each) => each !== key,
  );
  const rest = aliases.length > 0 ? `, aliases: [${aliases.map(formatWord).join(", ")}]` : "";
  const selector = formatSelector({ start, steps: [key] });
  return { ...change, rule: formatRule(selector, `name: ${formatWord(old.name)}${rest}`) };
}

import { groupBy } from "../model/collections.js";
import { formatRule, formatSelector, formatWord } from "../model/selector.js";
import { additive, breaking, Comparison, type Difference } from "./comparison.js";
import { functionChanges } from "./function-changes.js";
import { propertyChanges, type PropertyChange } from "./property-changes.js";
import { parseModule, surfaceOf } from "./surface.js";
import { NO_LONGER_READONLY, NOW_READONLY, typeChanges } from "./type-changes.js";
import { findTypeRenames } from "./type-renames.js";
import { named } from "./type.js";

/** To be printed as `subject: description`. */
export interface Change extends Difference {
  readonly subject: string;
}

/** What changed for the callers of a generated module, the breaking changes first. */
export function compareModules(before: string, after: string): Change[] {
  if (before === after) return [];
  const { file, faultyLine } = parseModule(before);
  if (faultyLine !== undefined) {
    const description = `has a syntax error on line ${faultyLine}, so anything may have changed`;
    return [{ subject: "The old module", ...breaking(description) }];
  }
  const comparison = new Comparison(surfaceOf(file), surfaceOf(parseModule(after).file));
  findTypeRenames(comparison);
  const changes = [
    ...declarationChanges(comparison),
    ...contentChanges(comparison),
    ...functionChanges(comparison).map(([subject, change]) => ({ subject, ...change })),
  ];
  return changes.sort((a, b) => Number(b.breaking) - Number(a.breaking));
}

/** Types that are gone, renamed or new. */
function declarationChanges({ before, after, renames }: Comparison): Change[] {
  const successors = new Set(renames.values());
  const gone = [...before.declarations.types.keys()].filter(
    (name) => !after.declarations.types.has(name),
  );
  const added = [...after.declarations.types.keys()].filter(
    (name) =>
      !before.declarations.types.has(name) && !successors.has(name) && !after.bases.has(name),
  );
  const fateOf = (name: string): Difference => {
    const start = renames.get(name);
    if (start === undefined) return breaking("gone");
    const rule = formatRule(formatSelector({ start, steps: [] }), `typeName: ${formatWord(name)}`);
    const hasFunctions = before.functions.has(`parse${name}`);
    return {
      ...breaking(`renamed to ${start}${hasFunctions ? ", with its functions" : ""}`),
      rule,
    };
  };
  return [
    ...gone.map((subject) => ({ subject, ...fateOf(subject) })),
    ...added.map((subject) => ({ subject, ...additive("new type") })),
  ];
}

/** What changed inside the types that both modules have. A base shows through its heirs. */
function contentChanges(comparison: Comparison): Change[] {
  const { before, after } = comparison;
  const ofAliases: Change[] = [];
  const ofObjects = new Map<string, PropertyChange[]>();
  for (const [subject, declared] of before.declarations.types) {
    const newName = comparison.newName(subject);
    const redeclared = after.declarations.types.get(newName);
    if (!redeclared || (before.bases.has(subject) && after.bases.has(newName))) continue;
    if (comparison.isSameName(declared, redeclared)) continue;
    const old = before.declarations.propertiesOfName(subject);
    const current = after.declarations.propertiesOfName(newName);
    if (old && current) {
      ofObjects.set(subject, propertyChanges(comparison, { old, current }));
      continue;
    }
    const object = named("an object");
    const changes = typeChanges(comparison, old ? object : declared, current ? object : redeclared);
    ofAliases.push(...changes.map((change) => ({ subject, ...change })));
  }
  return [...withSubjects(comparison, ofObjects), ...ofAliases];
}

/** Says once what holds for every heir of a base, or for every property of a type. */
function withSubjects(
  comparison: Comparison,
  changesByType: ReadonlyMap<string, readonly PropertyChange[]>,
): Change[] {
  const { declarations } = comparison.before;
  const all = [...changesByType].flatMap(([type, changes]) =>
    changes.map(({ property, ...change }) => ({ type, property, change })),
  );
  const heirCount = (base: string): number =>
    [...changesByType.keys()].filter((type) =>
      declarations.propertiesOfName(type)?.some((each) => each.lineage.includes(base)),
    ).length;
  const groups = groupBy(all, ({ property, change }) =>
    JSON.stringify([property.lineage.at(-1), property.name, change]),
  );
  const hoisted = [...groups.values()].flatMap((group) => {
    const base = group[0]?.property.lineage.at(-1) ?? "";
    const isShared = group.length > 1 && group.length === heirCount(base);
    return isShared ? group.slice(0, 1).map((each) => ({ ...each, type: base })) : group;
  });
  const alike = groupBy(hoisted, ({ type, change }) =>
    [NOW_READONLY, NO_LONGER_READONLY].includes(change.description)
      ? type + change.description
      : {},
  );
  return [...alike.values()].flatMap((group) =>
    group.slice(0, 1).map(({ type, property, change }) => ({
      subject: group.length > 1 ? type : formatSelector({ start: type, steps: [property.name] }),
      ...change,
    })),
  );
}

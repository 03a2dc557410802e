import { distinctBy, sole } from "../model/collections.js";
import { listed } from "../model/text.js";
import { additive, breaking, type Comparison, type Difference } from "./comparison.js";
import { isCollection, type Type } from "./declared-type.js";

export function readonlyChanges(was = false, is = false): Difference[] {
  return was === is ? [] : [is ? breaking("now readonly") : additive("no longer readonly")];
}

/** How the declared type of a property or an alias changed. */
export function typeChanges(comparison: Comparison, from: Type, to: Type): Difference[] {
  const { before, after } = comparison;
  /** What is said where nothing more exact can be. */
  const replacement = `${from.text} -> ${to.text}`;
  const seen = new Set<string>();

  function compare(old: Type, current: Type, isNested = true): Difference[] {
    const pair = `${old.text}\n${current.text}`;
    if (seen.has(pair)) return [];
    seen.add(pair);
    const [lost, gained] = comparison.unmatched(old, current);
    // Code that dealt with any value deals with the ones that are now known.
    if (lost.some((each) => each.text === "unknown")) return [additive(replacement)];
    const gone = lost.filter((each) => each.text !== "null");
    const added = gained.filter((each) => each.text !== "null");
    return [
      ...(gained.length > added.length ? [breaking(isNested ? replacement : "now nullable")] : []),
      ...(lost.length > gone.length
        ? [additive(isNested ? replacement : "no longer nullable")]
        : []),
      ...(compareInside(sole(gone), sole(added)) ??
        memberChanges(comparison, [old, current], gone, added) ?? [breaking(replacement)]),
    ];
  }

  /** The changes inside an object that is still an object, or an array that is still an array. */
  function compareInside(old?: Type, current?: Type): Difference[] | undefined {
    if (!old || !current || comparison.hasOtherTag(old, current)) return undefined;
    const properties = before.propertiesOf(old);
    if (properties && after.propertiesOf(current)) {
      const kept = comparison
        .sharedProperties(old, current)
        .filter(
          ([a, b]) =>
            (a.optional || !b.optional) && !compare(a.type, b.type).some((each) => each.breaking),
        );
      return [{ breaking: kept.length < properties.length, description: replacement }];
    }
    if (
      !isCollection(old) ||
      old.kind !== current.kind ||
      !old.keys !== !current.keys ||
      old.parts.length !== current.parts.length
    )
      return undefined;
    const inside = old.parts.flatMap((part, at) => compare(part, current.parts[at] ?? part));
    const keys = old.keys && current.keys ? compare(old.keys, current.keys) : [];
    return [...readonlyChanges(old.readonly, current.readonly), ...keys, ...inside];
  }

  const changes = compare(from, to, false);
  return changes.some((change) => change.description === replacement)
    ? [{ breaking: changes.some((change) => change.breaking), description: replacement }]
    : distinctBy(changes, (change) => change.description);
}

/** Members of an enum or variants of a union that came or went, if that is all. */
function memberChanges(
  { before, after }: Comparison,
  [old, current]: readonly [Type, Type],
  gone: readonly Type[],
  added: readonly Type[],
): Difference[] | undefined {
  if (gone.length + added.length === 0) return [];
  const isLiteral = (type: Type): boolean => type.kind === "literal";
  const wasObject = (type: Type): boolean => before.propertiesOf(type) !== undefined;
  const isObject = (type: Type): boolean => after.propertiesOf(type) !== undefined;
  const [olds, currents] = [before.alternativesOf(old), after.alternativesOf(current)];
  const isEnum =
    olds.some(isLiteral) && currents.some(isLiteral) && [...gone, ...added].every(isLiteral);
  // Code that met only one object reads its properties without asking which it has.
  const wasUnion = olds.filter(wasObject).length > 1 && gone.every(wasObject);
  if (!isEnum && !(wasUnion && currents.some(isObject) && added.every(isObject))) return undefined;
  const phrase = (types: readonly Type[]): string => {
    const texts = types.map((type) => type.text);
    return `${isEnum ? "member" : "variant"}${types.length > 1 ? "s" : ""} ${listed(texts, "and")}`;
  };
  return [
    ...(gone.length > 0 ? [breaking(`${phrase(gone)} gone`)] : []),
    ...(added.length > 0 ? [additive(`new ${phrase(added)}`)] : []),
  ];
}

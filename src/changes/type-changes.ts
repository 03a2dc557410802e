import { distinctBy, sole } from "../model/collections.js";
import { listed } from "../model/text.js";
import { additive, breaking, type Comparison, type Difference } from "./comparison.js";
import { isCollection, printType, type Type } from "./type.js";

export const NOW_READONLY = "now readonly";
export const NO_LONGER_READONLY = "no longer readonly";

export function readonlyChanges(was: boolean, is: boolean): Difference[] {
  if (was === is) return [];
  return [is ? breaking(NOW_READONLY) : additive(NO_LONGER_READONLY)];
}

/** How the type of a property or an alias changed. */
export function typeChanges(comparison: Comparison, old: Type, current: Type): Difference[] {
  const replacement = `${printType(old)} -> ${printType(current)}`;
  const changes = memberChanges({ comparison, replacement, seen: new Set() }, old, current);
  const worstFirst = changes.toSorted((a, b) => Number(b.breaking) - Number(a.breaking));
  const whole = worstFirst.find((change) => change.description === replacement);
  return whole
    ? [{ ...whole, breaking: changes.some((change) => change.breaking) }]
    : distinctBy(changes, (change) => change.description);
}

interface Walk {
  readonly comparison: Comparison;
  /** What is said where nothing more exact can be. */
  readonly replacement: string;
  readonly seen: Set<string>;
}

const isKeyword = (type: Type | undefined, text: string): boolean =>
  type?.kind === "keyword" && type.text === text;

function memberChanges(walk: Walk, old: Type, current: Type, isNested = false): Difference[] {
  const { comparison, replacement, seen } = walk;
  const pair = `${printType(old)}\n${printType(current)}`;
  if (seen.has(pair)) return [];
  seen.add(pair);
  const [lost, gained] = comparison.unmatched(old, current);
  // Code that dealt with any value deals with the ones that are now known.
  if (lost.some((each) => isKeyword(each, "unknown"))) return [additive(replacement)];

  const isNull = (type: Type): boolean => isKeyword(type, "null");
  const gone = lost.filter((each) => !isNull(each));
  const added = gained.filter((each) => !isNull(each));
  return [
    ...(gained.some(isNull) ? [breaking(isNested ? replacement : "now nullable")] : []),
    ...(lost.some(isNull) ? [additive(isNested ? replacement : "no longer nullable")] : []),
    ...(innerChanges(walk, sole(gone), sole(added)) ??
      choiceChanges(comparison, [old, current], gone, added) ?? [breaking(replacement)]),
  ];
}

/** The changes inside an array that is still an array, and the like. */
function innerChanges(walk: Walk, old?: Type, current?: Type): Difference[] | undefined {
  if (!old || !current) return undefined;
  const { before, after } = walk.comparison;
  const oldProperties = before.declarations.propertiesOf(old);
  const newProperties = after.declarations.propertiesOf(current);
  if (oldProperties && newProperties) {
    const keepsAll = oldProperties.every((a) => {
      const b = newProperties.find((each) => each.name === a.name);
      if (!b || (b.optional && !a.optional)) return false;
      return !memberChanges(walk, a.type, b.type, true).some((change) => change.breaking);
    });
    const isOtherVariant = hasOtherTag(walk.comparison, old, current);
    return isOtherVariant ? undefined : [{ breaking: !keepsAll, description: walk.replacement }];
  }
  if (!isCollection(old) || !isCollection(current)) return undefined;
  if (old.kind !== current.kind || old.parts.length !== current.parts.length) return undefined;
  return [
    ...readonlyChanges(old.readonly === true, current.readonly === true),
    ...old.parts.flatMap((part, at) => memberChanges(walk, part, current.parts[at] ?? part, true)),
  ];
}

/** Whether two objects have a property whose listed values have nothing in common. */
export function hasOtherTag({ before, after }: Comparison, old: Type, current: Type): boolean {
  const newProperties = after.declarations.propertiesOf(current) ?? [];
  return (before.declarations.propertiesOf(old) ?? []).some((a) => {
    const b = newProperties.find((each) => each.name === a.name);
    const oldTags = before.declarations.literalsOf(a.type);
    const newTags = b ? after.declarations.literalsOf(b.type) : [];
    return (
      oldTags.length > 0 && newTags.length > 0 && !oldTags.some((tag) => newTags.includes(tag))
    );
  });
}

/** Members of an enum or variants of a union that came or went, if that is all. */
function choiceChanges(
  { before, after }: Comparison,
  [old, current]: readonly [Type, Type],
  gone: readonly Type[],
  added: readonly Type[],
): Difference[] | undefined {
  if (gone.length + added.length === 0) return [];
  const isLiteral = (type: Type): boolean => type.kind === "literal";
  const wasObject = (type: Type): boolean => before.declarations.propertiesOf(type) !== undefined;
  const isObject = (type: Type): boolean => after.declarations.propertiesOf(type) !== undefined;
  const olds = before.declarations.alternativesOf(old);
  const currents = after.declarations.alternativesOf(current);
  const isEnum =
    olds.some(isLiteral) && currents.some(isLiteral) && [...gone, ...added].every(isLiteral);
  // Code that met only one object reads its properties without asking which it has.
  const isUnion =
    olds.filter(wasObject).length > 1 &&
    currents.some(isObject) &&
    gone.every(wasObject) &&
    added.every(isObject);
  if (!isEnum && !isUnion) return undefined;
  const phrase = (types: readonly Type[]): string =>
    `${isEnum ? "member" : "variant"}${types.length > 1 ? "s" : ""} ${listed(types.map(printType), "and")}`;
  return [
    ...(gone.length > 0 ? [breaking(`${phrase(gone)} gone`)] : []),
    ...(added.length > 0 ? [additive(`new ${phrase(added)}`)] : []),
  ];
}

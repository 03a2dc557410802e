import { present } from "../../model/collections.js";
import type { BuiltInConverter } from "../../model/converter.js";
import { valueKinds, type ValueKind } from "../../model/kinds.js";
import { builtInOf, objectOf, resolve, type Model } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { propertyNames } from "../../model/variants.js";
import { Context } from "../context/context.js";
import { requiredNames } from "../shared/types.js";

/** An object of a union, and properties that only its values have all of. */
export interface Telling {
  readonly member: Shape;
  readonly names: readonly string[];
}

/** The first member that its properties tell from the others, where all are objects. */
export function findTelling(model: Model, members: readonly Shape[]): Telling | undefined {
  const objects = members.flatMap((member) => objectOf(model, member) ?? []);
  if (objects.length < members.length) return undefined;
  const possible = objects.map((object) => propertyNames(model, object));
  for (const [index, object] of objects.entries()) {
    const own = requiredNames(model, object);
    const others = possible.filter((_, other) => other !== index);
    const alone = own.find((name) => others.every((names) => !names.includes(name)));
    const lacked = others.map((names) => alone ?? own.find((name) => !names.includes(name)));
    if (lacked.includes(undefined)) continue;
    return {
      member: present(members[index], "member"),
      names: own.filter((name) => lacked.includes(name)),
    };
  }
  return undefined;
}

/** Of members that give one type, such as a day and a date-time, the one that writes most of it. */
export function withoutLesserTwins(model: Model, members: readonly Shape[]): Shape[] {
  const converterOf = (member: Shape): BuiltInConverter | undefined =>
    builtInOf(resolve(model, member));
  return members.filter((member) => {
    const twins = members.filter((other) => converterOf(other)?.type === converterOf(member)?.type);
    const fullest = twins.find((twin) => converterOf(twin)?.name !== "date") ?? twins[0];
    return !converterOf(member) || member === fullest;
  });
}

const KIND_ORDER: readonly ValueKind[] = [
  "null",
  "string",
  "number",
  "boolean",
  "bigint",
  "Date",
  "Uint8Array",
  "array",
  "object",
  "any",
];

/** By kind, and within a kind, those first that fewer values would pass for. */
export function inTestingOrder({ model, traits }: Context, members: readonly Shape[]): Shape[] {
  const rank = (member: Shape): number[] => {
    const { kind } = resolve(model, member);
    return [
      Math.max(...valueKinds(model, member).map((each) => KIND_ORDER.indexOf(each))),
      kind !== "object" && traits.hasUserValues(member),
      kind === "map",
      kind !== "object" && traits.hasUnknowns(member),
      kind === "converted",
      traits.hasDays(member),
    ].map(Number);
  };
  const ranks = new Map(members.map((member) => [member, rank(member)]));
  const compare = (a: readonly number[] = [], b: readonly number[] = []): number =>
    a.map((each, at) => each - (b[at] ?? 0)).find(Boolean) ?? 0;
  return members.toSorted((a, b) => compare(ranks.get(a), ranks.get(b)));
}

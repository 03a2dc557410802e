import type { Property } from "./declarations.js";
import type { Surface } from "./surface.js";
import { isCollection, printType, type Type } from "./type.js";

/** Something that changed for callers, before it is known what to call its subject. */
export interface Difference {
  /** Code that uses the module may stop compiling, or read something else than it did. */
  readonly breaking: boolean;
  readonly description: string;
  /** A line for the sidecar's `rules` that keeps the old name. */
  readonly rule?: string;
}

export const breaking = (description: string): Difference => ({ breaking: true, description });
export const additive = (description: string): Difference => ({ breaking: false, description });

/** Two modules, and which of their types are each other's counterparts. */
export class Comparison {
  readonly before: Surface;
  readonly after: Surface;
  /** The new name of each type that seems renamed. */
  readonly renames = new Map<string, string>();

  constructor(before: Surface, after: Surface) {
    this.before = before;
    this.after = after;
  }

  newName(name: string): string {
    return this.renames.get(name) ?? name;
  }

  /** Both name one type, whose own changes are reported under its name. */
  isSameName(old: Type, current: Type): boolean {
    return (
      old.kind === "name" &&
      current.kind === "name" &&
      old.parts.length + current.parts.length === 0 &&
      this.newName(old.name) === current.name
    );
  }

  /** The members of two unions that the other lacks, looking through aliases that differ. */
  unmatched(old: Type, current: Type, assumed = new Set<string>()): [Type[], Type[]] {
    const [olds, currents] = [membersOf(old), membersOf(current)];
    const oldRest = olds
      .filter((a) => !currents.some((b) => this.isSameName(a, b)))
      .flatMap((each) => this.before.declarations.alternativesOf(each));
    const newRest = currents
      .filter((b) => !olds.some((a) => this.isSameName(a, b)))
      .flatMap((each) => this.after.declarations.alternativesOf(each));
    const gone = oldRest.filter((a) => !newRest.some((b) => this.isSameName(a, b)));
    const added = newRest.filter((b) => !oldRest.some((a) => this.isSameName(a, b)));
    return [
      gone.filter((a) => !added.some((b) => this.isSameMember(a, b, assumed))),
      added.filter((b) => !gone.some((a) => this.isSameMember(a, b, assumed))),
    ];
  }

  /** Whether two types stand for the same. `assumed` holds the pairs being compared further up. */
  isSame(old: Type, current: Type, assumed = new Set<string>()): boolean {
    const pair = `${printType(old)}\n${printType(current)}`;
    if (assumed.has(pair)) return true;
    const isSame = this.unmatched(old, current, assumed.add(pair)).flat().length === 0;
    if (!isSame) assumed.delete(pair);
    return isSame;
  }

  private isSameMember(old: Type, current: Type, assumed: Set<string>): boolean {
    if ("text" in old || "text" in current)
      return "text" in old && "text" in current && old.text === current.text;
    const oldProperties = this.before.declarations.propertiesOf(old);
    const newProperties = this.after.declarations.propertiesOf(current);
    if (oldProperties && newProperties)
      return this.hasSameProperties(oldProperties, newProperties, assumed);
    if (old.kind === "object" || current.kind === "object" || old.kind !== current.kind)
      return false;
    if (old.kind === "name" && current.kind === "name" && old.name !== current.name) return false;
    if (isCollection(old) && isCollection(current) && !old.readonly !== !current.readonly)
      return false;
    return (
      old.parts.length === current.parts.length &&
      old.parts.every((part, at) => this.isSame(part, current.parts[at] ?? part, assumed))
    );
  }

  private hasSameProperties(
    old: readonly Property[],
    current: readonly Property[],
    assumed: Set<string>,
  ): boolean {
    if (old.length !== current.length) return false;
    const pairs = old.map((a) => [a, current.find((b) => b.name === a.name)] as const);
    return (
      pairs.every(([a, b]) => a.optional === b?.optional && a.readonly === b.readonly) &&
      pairs.every(([a, b]) => b && this.isSame(a.type, b.type, assumed))
    );
  }
}

function membersOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.parts : [type];
}

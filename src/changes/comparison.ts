import type { Property, Type } from "./declared-type.js";
import type { ParsedModule } from "./parsed-module.js";

/** Something that changed for callers, before it is known what to call its subject. */
export interface Difference {
  /** Code that uses the module may stop compiling, or read or write something else than it did. */
  readonly breaking: boolean;
  readonly description: string;
  /** A line for the sidecar's `rules` that keeps the old name. */
  readonly rule?: string;
}

export const breaking = (description: string): Difference => ({ breaking: true, description });
export const additive = (description: string): Difference => ({ breaking: false, description });

/** The items on each side that have no match on the other. */
export function unpaired<T>(
  olds: readonly T[],
  currents: readonly T[],
  matches: (old: T, current: T) => boolean,
): [T[], T[]] {
  return [
    olds.filter((a) => !currents.some((b) => matches(a, b))),
    currents.filter((b) => !olds.some((a) => matches(a, b))),
  ];
}

/** How alike, from 0 to 1, two names or two sets of properties must be to count as a rename. */
export const MIN_LIKENESS = 0.5;

/** A place that both modules have. */
export interface Site {
  /** The type that holds it, in the old module and in the new. */
  readonly oldParent: string;
  readonly parent: string;
  readonly property: Property | undefined;
  /** The steps into collections, such as `[*]`. */
  readonly path: string;
  /** Whether several types stand there, as in a union, so that no selector means one alone. */
  readonly isShared: boolean;
}

/** Two modules, and which of their types correspond. */
export class Comparison {
  readonly before: ParsedModule;
  readonly after: ParsedModule;
  /** The profiles that both have. */
  readonly profiles: readonly string[];
  /** The new name of each type that seems renamed. */
  readonly renames = new Map<string, string>();
  /** The sites of each renamed type whose new name is that of another old type too. */
  readonly merges = new Map<string, readonly Site[]>();

  constructor(before: ParsedModule, after: ParsedModule) {
    this.before = before;
    this.after = after;
    this.profiles = [...(before.record?.keys() ?? [])]
      .filter((entry) => entry.startsWith("(") && after.record?.has(entry))
      .map((entry) => entry.slice(1, -1));
  }

  newName(name: string): string {
    return this.renames.get(name) ?? name;
  }

  /** Both name one type, whose own changes are reported under its name. */
  isSameName(old: Type, current: Type): boolean {
    return old.kind === "name" && old.parts.length === 0 && this.newName(old.text) === current.text;
  }

  /** The properties that two objects share by name. */
  sharedProperties(old: Type, current: Type): [Property, Property][] {
    const byName = new Map(this.after.propertiesOf(current)?.map((each) => [each.name, each]));
    return (this.before.propertiesOf(old) ?? []).flatMap((a) => {
      const b = byName.get(a.name);
      return b ? [[a, b]] : [];
    });
  }

  /** From 0 to 1, how many of their properties two objects share. */
  overlap(old: Type, current: Type): number {
    const shared = this.sharedProperties(old, current).length;
    const all =
      (this.before.propertiesOf(old)?.length ?? 0) +
      (this.after.propertiesOf(current)?.length ?? 0);
    return shared && shared / (all - shared);
  }

  /** Whether two objects have a property whose listed values have nothing in common. */
  hasOtherTag(old: Type, current: Type): boolean {
    return this.sharedProperties(old, current).some(([a, b]) => {
      const [was, is] = [this.before.literalsOf(a.type), this.after.literalsOf(b.type)];
      return was.length > 0 && is.length > 0 && !was.some((tag) => is.includes(tag));
    });
  }

  /** The members of two unions that the other lacks, looking through aliases that differ. */
  unmatched(old: Type, current: Type, assumed = new Set<string>()): [Type[], Type[]] {
    const isSameName = this.isSameName.bind(this);
    const [olds, currents] = unpaired(membersOf(old), membersOf(current), isSameName);
    const [gone, added] = unpaired(
      olds.flatMap((each) => this.before.alternativesOf(each)),
      currents.flatMap((each) => this.after.alternativesOf(each)),
      isSameName,
    );
    return unpaired(gone, added, (a, b) => this.isSameMember(a, b, assumed));
  }

  /** Whether two types are equivalent. `assumed` holds the pairs being compared further up. */
  isSame(old: Type, current: Type, assumed = new Set<string>()): boolean {
    const pair = `${old.text}\n${current.text}`;
    if (assumed.has(pair)) return true;
    const isSame = this.unmatched(old, current, assumed.add(pair)).flat().length === 0;
    if (!isSame) assumed.delete(pair);
    return isSame;
  }

  private isSameMember(old: Type, current: Type, assumed: Set<string>): boolean {
    const [was, is] = [this.before.propertiesOf(old), this.after.propertiesOf(current)];
    if (was && is) {
      const pairs = this.sharedProperties(old, current);
      return (
        was.length + is.length === 2 * pairs.length &&
        pairs.every(([a, b]) => a.optional === b.optional && a.readonly === b.readonly) &&
        pairs.every(([a, b]) => this.isSame(a.type, b.type, assumed))
      );
    }
    if (old.kind !== current.kind || old.parts.length !== current.parts.length) return false;
    if (old.parts.length === 0) return old.text === current.text;
    if (old.kind === "name" && old.text.split("<")[0] !== current.text.split("<")[0]) return false;
    return (
      !old.readonly === !current.readonly &&
      (old.keys && current.keys
        ? this.isSame(old.keys, current.keys, assumed)
        : old.keys === current.keys) &&
      old.parts.every((part, at) => this.isSame(part, current.parts[at] ?? part, assumed))
    );
  }
}

const membersOf = (type: Type): readonly Type[] => (type.kind === "union" ? type.parts : [type]);

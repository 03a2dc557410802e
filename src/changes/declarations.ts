import { cached } from "../model/collections.js";
import { printType, type Member, type Type } from "./type.js";

/** An object's member, whether its own or inherited. */
export interface Property extends Member {
  /** The types through which it is inherited, ending with the one that declares it. */
  readonly lineage: readonly string[];
}

/** The types of a module. An interface is held as the intersection of its parents and members. */
export class Declarations {
  readonly types: ReadonlyMap<string, Type>;
  private readonly known = new Map<string, { found?: readonly Property[] | undefined }>();

  constructor(types: ReadonlyMap<string, Type>) {
    this.types = types;
  }

  /** `undefined` unless the type is an object with fixed properties. */
  propertiesOf(type: Type): readonly Property[] | undefined {
    switch (type.kind) {
      case "object":
        return type.members.map((member) => ({ ...member, lineage: [] }));
      case "map":
        return type.parts.map(printType).join() === "never" ? [] : undefined;
      case "intersection": {
        const parts = type.parts.map((part) => this.propertiesOf(part));
        if (parts.includes(undefined)) return undefined;
        const all = parts.flatMap((part) => part ?? []);
        return [...new Map(all.map((each) => [each.name, each])).values()];
      }
      case "name":
        return type.name === "Partial" && type.parts[0]
          ? this.propertiesOf(type.parts[0])?.map((each) => ({ ...each, optional: true }))
          : this.propertiesOfName(type.name);
      default:
        return undefined;
    }
  }

  propertiesOfName(name: string): readonly Property[] | undefined {
    return cached(this.known, name, () => {
      // An edited module may have a type that extends itself.
      this.known.set(name, {});
      const declared = this.types.get(name);
      const properties = declared && this.propertiesOf(declared);
      return { found: properties?.map((each) => ({ ...each, lineage: [name, ...each.lineage] })) };
    }).found;
  }

  /** The members of a union, with each alias replaced by what it stands for. */
  alternativesOf(type: Type, seen = new Set<string>()): Type[] {
    if (type.kind === "union") return type.parts.flatMap((part) => this.alternativesOf(part, seen));
    if (type.kind !== "name") return [type];
    const declared = this.types.get(type.name);
    if (!declared || (declared.kind !== "name" && this.propertiesOf(type))) return [type];
    if (seen.has(type.name)) return [];
    return this.alternativesOf(declared, seen.add(type.name));
  }

  /** The scalars that a type lists, if it has nothing else. */
  literalsOf(type: Type): string[] {
    const alternatives = this.alternativesOf(type);
    return alternatives.every((each) => each.kind === "literal") ? alternatives.map(printType) : [];
  }
}

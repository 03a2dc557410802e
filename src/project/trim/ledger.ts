// Records what one program reads of the generated types, and which of them escape.
//
// A read counts for the interface that declares the property, so it is found through `Partial`,
// `Pick`, `extends` and aliases. A value that goes by another type, a view, escapes when that does.

import { ts } from "ts-morph";
import { cached } from "../../model/collections.js";
import { compilerPath, placeAt } from "./programs.js";
import {
  hasObjectFlag,
  isFromLibrary,
  isGeneric,
  isLibraryType,
  isPrimitive,
  isReference,
  membersOf,
  typeArgumentsOf,
} from "./types.js";
import type { Escape, Usage, UsedModule } from "./usage.js";

/** A generic type may give a new one at each level, without end. Past this, its arguments stand for it. */
const MAX_GENERIC_DEPTH = 5;

interface Exposure {
  readonly type: ts.Type;
  readonly escape: Escape;
  /** Only its keys are listed or copied, which matters only if they are generated ones. */
  readonly isShallow?: boolean;
  /** It stands inside a generated type that escapes, which is reported in its place. */
  readonly isInner?: boolean;
  readonly depth: number;
}

interface Owner {
  readonly usage: Usage;
  readonly name: string;
}

export class Ledger {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  private readonly modules = new Map<string, UsedModule>();
  /** For each view, the types of the values that go by it. */
  private readonly viewed = new Map<ts.Type, Set<ts.Type>>();
  private readonly exposures: Exposure[] = [];
  private readonly probes: { type: ts.Type; key: string; at: ts.Node }[] = [];

  constructor(program: ts.Program, modules: readonly UsedModule[]) {
    this.program = program;
    this.checker = program.getTypeChecker();
    for (const module of modules)
      for (const file of module.files.keys()) this.modules.set(compilerPath(file), module);
  }

  moduleOf(node: ts.Node): UsedModule | undefined {
    return this.modules.get(node.getSourceFile().fileName);
  }

  /** Whether a type has a property that a generated interface declares. */
  isGenerated(type: ts.Type): boolean {
    if (isLibraryType(this.checker, type)) return false;
    return type.getProperties().some((property) => this.ownersOf(property).length > 0);
  }

  /** What a value of a type may be, with the constraint in place of a type parameter. */
  objectsOf(type: ts.Type): ts.Type[] {
    return membersOf(type)
      .flatMap((each) => membersOf(this.checker.getBaseConstraintOfType(each) ?? each))
      .filter((each) => !isPrimitive(each));
  }

  /** Returns the types of that property. */
  read(type: ts.Type, key: string): ts.Type[] {
    return this.objectsOf(type).flatMap((object) => {
      const property = object.getProperty(key);
      if (!property) return object.getStringIndexType() ?? [];
      this.readProperty(property);
      return this.checker.getTypeOfSymbol(property);
    });
  }

  readProperty(property: ts.Symbol): void {
    for (const { usage, name } of this.ownersOf(property))
      cached(usage.reads, name, () => new Set()).add(property.name);
  }

  /** For a key that a type does not declare, though a value that goes by it may have it. */
  probe(type: ts.Type, key: string, at: ts.Node): void {
    this.probes.push({ type, key, at });
  }

  name(symbol: ts.Symbol): void {
    for (const declaration of symbol.declarations ?? []) {
      if (ts.isInterfaceDeclaration(declaration) || ts.isTypeAliasDeclaration(declaration))
        this.moduleOf(declaration)?.usage.named.add(declaration.name.text);
    }
  }

  view(source: ts.Type, view: ts.Type): void {
    cached(this.viewed, view, () => new Set()).add(source);
  }

  escape(type: ts.Type, at: ts.Node | Escape, reason = "", isShallow = false): void {
    if (isPrimitive(type)) return;
    const escape = "kind" in at ? { ...placeAt(at.getSourceFile(), at.getStart()), reason } : at;
    this.exposures.push({ type, escape, isShallow, depth: 0 });
  }

  /** For a spread, `for...in` and the like, which leave the values of a map or an array in sight. */
  escapeKeys(type: ts.Type, at: ts.Node, reason: string): void {
    this.escape(type, at, reason, true);
  }

  /** Follows the escapes, once all views are known. */
  settle(): void {
    this.followProbes();
    const [deep, shallow] = [new Set<ts.Type>(), new Set<ts.Type>()];
    for (const exposure of this.exposures) {
      const { type, isShallow } = exposure;
      const seen = isShallow ? shallow : deep;
      if (seen.has(type) || isPrimitive(type)) continue;
      seen.add(type);
      const constraint = isGeneric(type) ? this.checker.getBaseConstraintOfType(type) : undefined;
      const same = [
        ...(this.viewed.get(type) ?? []),
        ...(type.isUnionOrIntersection() ? type.types : []),
        ...(constraint ? [constraint] : []),
      ];
      for (const each of same) this.exposures.push({ ...exposure, type: each });
      if (!(type.flags & ts.TypeFlags.Object)) continue;
      if (!isShallow) this.exposeContents(exposure);
      else if (this.isGenerated(type)) this.exposures.push({ ...exposure, isShallow: false });
    }
  }

  private followProbes(): void {
    const seen = new Map<string, Set<ts.Type>>();
    for (const { type, key, at } of this.probes) {
      const types = cached(seen, key, () => new Set());
      if (types.has(type)) continue;
      types.add(type);
      for (const source of this.viewed.get(type) ?? []) {
        for (const value of this.read(source, key))
          this.escape(value, at, "read through a type that lacks its key");
        if (!source.getProperty(key)) this.probe(source, key, at);
      }
      if (type.isUnionOrIntersection()) for (const each of type.types) this.probe(each, key, at);
    }
  }

  private exposeContents({ type, escape, isInner = false, depth }: Exposure): void {
    const { checker } = this;
    const isInstance = isReference(type)
      ? type.target !== type
      : hasObjectFlag(type, ts.ObjectFlags.Instantiated);
    const add = (inner: ts.Type, isInGenerated = false): void =>
      void this.exposures.push({
        type: inner,
        escape,
        isInner: isInner || isInGenerated,
        depth: isInGenerated ? 0 : depth + Number(isInstance),
      });
    const isTooDeep = isInstance && depth > MAX_GENERIC_DEPTH && !this.isGenerated(type);
    // What a library declares can hold a generated type only through a type argument.
    const isForeign =
      isFromLibrary(type) &&
      !hasObjectFlag(type, ts.ObjectFlags.Mapped) &&
      (!isInstance || type.aliasTypeArguments !== undefined);
    if (isTooDeep || isForeign || isLibraryType(checker, type)) {
      for (const each of [...typeArgumentsOf(checker, type), ...(type.aliasTypeArguments ?? [])])
        add(each);
      return;
    }
    const own = type.getSymbol()?.declarations?.flatMap((each) => this.ownerAt(each) ?? []) ?? [];
    for (const property of type.getProperties()) {
      const owners = this.ownersOf(property);
      this.readProperty(property);
      add(checker.getTypeOfSymbol(property), owners.length > 0);
      for (const { usage, name } of own.length > 0 ? own : owners)
        if (!isInner && !usage.escapes.has(name)) usage.escapes.set(name, escape);
    }
    for (const index of checker.getIndexInfosOfType(type)) add(index.type);
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()])
      add(signature.getReturnType());
  }

  private ownersOf(property: ts.Symbol): Owner[] {
    return (property.declarations ?? []).flatMap(({ parent }) => this.ownerAt(parent) ?? []);
  }

  private ownerAt(node: ts.Node | undefined): Owner | undefined {
    if (!node || !ts.isInterfaceDeclaration(node)) return undefined;
    const module = this.moduleOf(node);
    const name = node.name.text;
    return module?.types.has(name) ? { usage: module.usage, name } : undefined;
  }
}

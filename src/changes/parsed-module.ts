import { ts } from "ts-morph";
import { cached } from "../model/collections.js";
import {
  joined,
  leavesOf,
  readType,
  type Leaf,
  type Property,
  type Type,
} from "./declared-type.js";
import { readModule, type ModuleCode } from "./module-source.js";
import type { WireRecord } from "./record-text.js";

/** The exported declarations and the wire record of a generated module. */
export class ParsedModule {
  /** An interface is held as the intersection of its parents and its members. */
  readonly types = new Map<string, Type>();
  /** Functions, and constants, whose type is left `unknown`. */
  readonly values = new Map<string, Type>();
  /** For each enum's constant object, the value of each name. */
  readonly enumObjects = new Map<string, Map<string, string>>();
  /** Types that are only ever extended. */
  readonly bases = new Set<string>();
  /** The variant that each alias narrows to one tag. */
  readonly tagAliases = new Map<string, string>();
  readonly record: WireRecord | undefined;
  readonly syntaxError: string | undefined;
  private readonly properties = new Map<string, { found?: Property[] | undefined }>();

  constructor(code: ModuleCode) {
    const { exported, record, syntaxError } = readModule(code);
    this.syntaxError = syntaxError;
    this.record = record;
    const used: Type[] = [];
    for (const node of exported) {
      if (ts.isFunctionDeclaration(node) && node.name) {
        this.values.set(node.name.text, readType(node));
        used.push(readType(node.type));
      } else if (ts.isVariableStatement(node)) {
        for (const { name, initializer } of node.declarationList.declarations) {
          this.values.set(name.getText(), readType(undefined));
          this.enumObjects.set(name.getText(), readMembers(initializer));
        }
      } else if (ts.isInterfaceDeclaration(node) && !isHelper(node)) {
        const parents = node.heritageClauses?.flatMap((clause) => [...clause.types]) ?? [];
        const type = joined("intersection", [...parents, node]);
        this.types.set(node.name.text, type);
        for (const leaf of leavesOf(joined("intersection", parents)))
          this.bases.add(leaf.type.text);
        used.push(...(type.parts.at(-1)?.members ?? []).map((member) => member.type));
      } else if (ts.isTypeAliasDeclaration(node) && !isHelper(node)) {
        const type = readType(node.type);
        this.types.set(node.name.text, type);
        used.push(type);
        const [variant, tag] = type.kind === "intersection" ? type.parts : [];
        if (variant && tag?.members?.[0]?.type.kind === "literal")
          this.tagAliases.set(node.name.text, variant.text);
      }
    }
    for (const leaf of used.flatMap((type) => leavesOf(type))) this.bases.delete(leaf.type.text);
  }

  /** Own and inherited properties. `undefined` unless the type is an object with fixed ones. */
  propertiesOf(type: Type): readonly Property[] | undefined {
    const { kind, text, parts } = type;
    if (kind === "map") return parts[0]?.text === "never" ? [] : undefined;
    if (kind === "intersection") {
      const lists = parts.map((part) => this.propertiesOf(part));
      const byName = new Map(lists.flatMap((list) => list ?? []).map((each) => [each.name, each]));
      return lists.includes(undefined) ? undefined : [...byName.values()];
    }
    if (kind !== "name") return type.members;
    if (text.startsWith("Partial<") && parts[0])
      return this.propertiesOf(parts[0])?.map((each) => ({ ...each, optional: true }));
    return cached(this.properties, text, () => {
      // An edited module may have a type that extends itself.
      this.properties.set(text, {});
      const declared = this.types.get(text);
      const found = declared && this.propertiesOf(declared);
      return { found: found?.map((each) => ({ ...each, lineage: [text, ...each.lineage] })) };
    }).found;
  }

  /** The members of a union, with each alias replaced by what it stands for. */
  alternativesOf(type: Type, seen = new Set<string>()): Type[] {
    if (type.kind === "union") return type.parts.flatMap((part) => this.alternativesOf(part, seen));
    const declared = this.aliasTarget(type);
    if (!declared) return [type];
    return seen.has(type.text) ? [] : this.alternativesOf(declared, seen.add(type.text));
  }

  /** A fresh list of what the record says of a type or one of its members. */
  factsOf(entry = "", member = ""): string[] {
    return [...(this.record?.get(entry)?.get(member) ?? [])];
  }

  /** Replaces an alias by the leaves of what it stands for, and adds its facts to `facts`. */
  expand({ type, path }: Leaf, facts: string[], above: readonly string[] = []): Leaf[] {
    const declared = this.aliasTarget(type);
    if (!declared || above.includes(type.text)) return [{ type, path }];
    facts.push(...this.factsOf(type.text).map((fact) => path + fact));
    return leavesOf(declared, path).flatMap((leaf) =>
      this.expand(leaf, facts, [...above, type.text]),
    );
  }

  private aliasTarget(type: Type): Type | undefined {
    const declared = this.types.get(type.text);
    return declared?.kind === "name" || !this.propertiesOf(type) ? declared : undefined;
  }

  /** The scalars that a type lists, if it has nothing else. */
  literalsOf(type: Type): string[] {
    const all = this.alternativesOf(type);
    return all.every((each) => each.kind === "literal") ? all.map((each) => each.text) : [];
  }
}

function readMembers(value: ts.Expression | undefined): Map<string, string> {
  const object = value && ts.isAsExpression(value) ? value.expression : undefined;
  const properties = object && ts.isObjectLiteralExpression(object) ? [...object.properties] : [];
  return new Map(
    properties
      .filter(ts.isPropertyAssignment)
      .map(({ name, initializer }) => [
        "text" in name ? name.text : name.getText(),
        ts.isStringLiteralLike(initializer)
          ? JSON.stringify(initializer.text)
          : initializer.getText(),
      ]),
  );
}

/** No type of the user's is generic or may be called `Json`. */
function isHelper(node: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): boolean {
  return node.typeParameters !== undefined || node.name.text === "Json";
}

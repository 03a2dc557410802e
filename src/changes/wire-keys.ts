import { ts } from "ts-morph";
import { cached, sole } from "../model/collections.js";
import { builtObjects, type BuiltObject } from "./built-objects.js";
import type { Declarations, Property } from "./declarations.js";
import { firstIn, keysRead, memberOf } from "./key-access.js";
import { literalText, namesIn, readType, type Type } from "./type.js";

/** The name of the written form that is no profile's. */
export const PLAIN_FORM = "";

export interface Keys {
  /** The key that is read, and then its aliases. Empty where the property is not read from one. */
  reads: readonly string[];
  /** The key that is written, in each form that has it. */
  readonly writes: Map<string, string>;
}

/** Where the decoders and encoders of a module put each property on the wire. */
export class WireKeys {
  private readonly declarations: Declarations;
  /** Tags that a variant's own decoder takes as given, so that only its encoder shows the key. */
  private readonly givenTags: Keys[] = [];
  private readonly keys = new Map<string, Keys>();

  constructor(declarations: Declarations, functions: readonly ts.FunctionDeclaration[]) {
    this.declarations = declarations;
    const profiles = profilesOf(functions);
    for (const each of functions) {
      const name = each.name?.text ?? "";
      if (name.startsWith("decode")) this.readDecoder(each);
      else if (name.startsWith("encode")) this.readEncoder(each, profiles);
    }
    for (const tag of this.givenTags) {
      const key = tag.writes.get(PLAIN_FORM);
      if (key !== undefined) tag.reads = [key];
    }
  }

  of({ name, lineage }: Property): Keys {
    return this.at(lineage.at(-1) ?? "", name);
  }

  /** The keys of the objects out of which a property was lifted, outermost first. */
  pathTo({ lineage }: Property): string[] {
    return lineage
      .slice(1)
      .flatMap((parent, at) => this.at(lineage[at] ?? "", `...${parent}`).reads.slice(0, 1));
  }

  private at(owner: string, property: string): Keys {
    return cached(this.keys, `${owner}.${property}`, () => ({ reads: [], writes: new Map() }));
  }

  private readDecoder(decoder: ts.FunctionDeclaration): void {
    for (const built of builtObjects(decoder)) {
      const owner = built.annotation
        ? namesIn(readType(built.annotation)).at(-1)
        : this.variantOf(
            readType(decoder.type),
            tagsGiven(built),
            built.entries.map(([key]) => key),
          );
      if (owner === undefined) continue;
      for (const [property, value] of built.entries) {
        const keys = this.at(owner, property);
        const source = literalText(value) === undefined ? value : switchedOn(value);
        if (source) keys.reads = keysRead(source) ?? [];
        else this.givenTags.push(keys);
      }
      for (const spread of built.spreads) {
        const parent = firstIn(spread, (node) =>
          ts.isIdentifier(node) ? /^decode(.+)/.exec(node.text)?.[1] : undefined,
        );
        this.at(owner, `...${parent}`).reads = keysRead(spread) ?? [];
      }
    }
  }

  private readEncoder(encoder: ts.FunctionDeclaration, profiles: readonly string[]): void {
    const [parameter] = encoder.parameters;
    if (!parameter) return;
    const name = encoder.name?.text ?? "";
    const isPlain = name === `encode${parameter.type?.getText()}`;
    const form = (isPlain ? undefined : profiles.find((each) => name.endsWith(each))) ?? PLAIN_FORM;
    const value = parameter.name.getText();
    for (const { entries, labels } of builtObjects(encoder)) {
      const written = entries.flatMap(([key, json]) => {
        const property = firstIn(json, (node) => memberOf(node, value));
        return property === undefined ? [] : [[property, key] as const];
      });
      const properties = written.map(([property]) => property);
      const owner = this.variantOf(readType(parameter.type), labels, properties);
      if (owner === undefined) continue;
      for (const [property, key] of written) this.at(owner, property).writes.set(form, key);
    }
  }

  /** Which of a union's objects has all these properties and, if several do, one of these tags. */
  private variantOf(
    type: Type,
    tags: readonly string[],
    names: readonly string[],
  ): string | undefined {
    const declarations = this.declarations;
    const fitting = declarations.alternativesOf(type).filter((variant) => {
      const declared = new Set(declarations.propertiesOf(variant)?.map((each) => each.name));
      return declared.size > 0 && names.every((name) => declared.has(name));
    });
    const hasTags = (variant: Type): boolean =>
      (declarations.propertiesOf(variant) ?? []).some((property) => {
        const literals = declarations.literalsOf(property.type);
        return literals.length > 0 && literals.every((literal) => tags.includes(literal));
      });
    const chosen = sole(fitting) ?? fitting.find(hasTags);
    return chosen?.kind === "name" ? chosen.name : undefined;
  }
}

/** A rule may map the wire's tag to another value, which the object then spells out. */
function tagsGiven({ entries, labels }: BuiltObject): readonly string[] {
  const literals = entries.flatMap(([, value]) => literalText(value) ?? []);
  return literals.length > 0 ? literals : labels;
}

/** A variant's tag is not read again: its key is that of the `switch`. */
function switchedOn(node: ts.Node): ts.Expression | undefined {
  return ts.findAncestor(node, ts.isSwitchStatement)?.expression;
}

/** What follows the type's name in functions such as `serializeOrderLog`, the longest first. */
function profilesOf(functions: readonly ts.FunctionDeclaration[]): string[] {
  return functions
    .flatMap(({ name, parameters }) => {
      const plain = `serialize${parameters[0]?.type?.getText()}`;
      return (name?.text.startsWith(plain) && name.text.slice(plain.length)) || [];
    })
    .sort((a, b) => b.length - a.length);
}

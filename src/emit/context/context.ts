// The state of one module while it is emitted. Asking for a function gives its name at once:
//
//   context.declare({ name: "decodeLine", build, ... })   ->   decodeLine, built later and only once

import type { HelperName } from "../../../build/helpers.js";
import { cached, changed, missing } from "../../model/collections.js";
import type { Model, TypeNames } from "../../model/model.js";
import type { Constraint, Field, Shape } from "../../model/shape.js";
import { respell } from "../../model/words.js";
import { exportedFunctions } from "../../naming/exports.js";
import { helperSymbol } from "../link/helpers.js";
import type { Section } from "../link/unit.js";
import { call, reference, type Expr } from "../syntax/expression.js";
import { addBlockSymbols, addFunctionSymbols } from "../syntax/references.js";
import { constant, type Block, type FunctionNode } from "../syntax/statement.js";
import type { CodeSymbol } from "../syntax/symbol.js";
import { generic, typeName, type TypeNode } from "../syntax/type.js";
import { Imports } from "./imports.js";
import type { Input, TestInput, WriteInput } from "./input.js";
import type { EmitOptions } from "./options.js";
import { Scope } from "./scope.js";
import { sharedStems } from "./shared-stems.js";
import { traitsOf, type Traits } from "./traits.js";

export interface FunctionRequest {
  readonly section: Section;
  /** Requests with one key share one function. */
  readonly key: string;
  readonly name: string;
  /** The definition whose function it is; without one, it follows the function that asked for it. */
  readonly owner?: string | undefined;
  /** With a comment, the function is exported under exactly its name. */
  readonly exported?: string | undefined;
  readonly build: (self: Expr) => FunctionNode;
}

/** A function or a constant of the module, before it is printed. */
export interface TopLevel {
  readonly symbol: CodeSymbol;
  readonly section: Section;
  readonly rank: number;
  /** The definition that it belongs to. */
  readonly owner?: string | undefined;
  /** Only a public declaration has a comment. */
  readonly exported?: string | undefined;
  readonly node: FunctionNode | { readonly value: Expr; readonly type?: TypeNode };
}

/** The code for a shape or constraint of any kind. The emitters of each kind recur through these. */
export interface Emitters {
  decode(context: EmitContext, shape: Shape, input: Input): Expr;
  encode(context: EmitContext, shape: Shape, input: WriteInput): Expr;
  patch(context: EmitContext, shape: Shape, current: Expr, input: Input): Expr | undefined;
  test(context: EmitContext, constraint: Constraint, subject: TestInput): Expr;
  /** Only in code that the generator runs itself. */
  readonly probes?: Probes;
}

/** Calls that let the generator watch a decoder at work. They never change what it accepts. */
export interface Probes {
  /** Wraps the code that reads a value or a field. */
  around(part: Shape | Field, input: Input, read: Expr): Expr;
  /** Runs before the fields of an object are read from `json`. */
  atObject(definition: string, json: Expr): Block;
}

/** Collects the functions, constants and imports of one module as they are asked for. */
export class EmitContext {
  readonly model: Model;
  readonly options: EmitOptions;
  readonly traits: Traits;
  readonly scope: Scope;
  readonly imports: Imports;
  readonly probes: Probes | undefined;

  private readonly emitters: Emitters;
  private readonly types: ReadonlyMap<string, { symbol: CodeSymbol; rank: number }>;
  private readonly typeNames: ReadonlySet<string>;
  private readonly sharedStemOf: (shape: Shape) => string | undefined;
  private readonly declared = new Map<string, Expr>();
  private readonly pending: (() => TopLevel)[] = [];
  /** Of the function that is being built. */
  private rank = 0;

  constructor(model: Model, names: TypeNames, options: EmitOptions, emitters: Emitters) {
    this.model = model;
    this.options = options;
    this.emitters = emitters;
    this.probes = emitters.probes;
    this.types = new Map(
      [...names].map(([id, name], rank) => [id, { symbol: { name, kind: "type" }, rank }]),
    );
    this.typeNames = new Set(names.values());
    this.sharedStemOf = sharedStems(model, names);
    this.traits = traitsOf(model, options);
    this.scope = new Scope([
      ...names.values(),
      ...model.roots.flatMap((root) => exportedFunctions(this.nameOf(root), options)),
      ...(model.tagAliases ?? []).map((alias) => alias.name),
    ]);
    this.imports = new Imports(this.scope, options.importExtension);
  }

  decode(shape: Shape, input: Input): Expr {
    const read = this.emitters.decode(this, shape, this.withSharedStem(shape, input));
    return this.probes?.around(shape, input, read) ?? read;
  }

  encode(shape: Shape, input: WriteInput): Expr {
    return this.emitters.encode(this, shape, this.withSharedStem(shape, input));
  }

  private withSharedStem<I extends Input>(shape: Shape, input: I): I {
    const stem = this.sharedStemOf(shape);
    return stem === undefined ? input : { ...input, stem };
  }

  patch(shape: Shape, current: Expr, input: Input): Expr | undefined {
    return this.emitters.patch(this, shape, current, input);
  }

  test(constraint: Constraint, subject: TestInput): Expr {
    return this.emitters.test(this, constraint, subject);
  }

  typeSymbol(definition: string): CodeSymbol {
    return this.types.get(definition)?.symbol ?? missing(`name of ${definition}`);
  }

  nameOf(definition: string): string {
    return this.typeSymbol(definition).name;
  }

  /** The name of a shape's type if it has one, or else the given stem. */
  stemOf(shape: Shape, stem: string): string {
    return shape.kind === "ref" ? this.nameOf(shape.id) : stem;
  }

  isTypeName(name: string): boolean {
    return this.typeNames.has(name);
  }

  helper(name: HelperName): Expr {
    return reference(helperSymbol(name));
  }

  helperType(name: HelperName, ...args: readonly TypeNode[]): TypeNode {
    const symbols = [helperSymbol(name)];
    return changed(args.length > 0 ? generic(name, ...args) : typeName(name), { symbols });
  }

  call(helper: HelperName, ...args: readonly (Expr | undefined)[]): Expr {
    return call(this.helper(helper), ...args);
  }

  /** Gives a function's name at once and builds it later, so that it may call itself. */
  declare({ section, key, name, owner, exported, build }: FunctionRequest): Expr {
    return cached(this.declared, `${section} ${key}`, () => {
      const claimed = exported === undefined ? this.scope.claim(name, `${name}Part`) : name;
      const symbol = { name: claimed, kind: "function" } as const;
      const rank = this.types.get(owner ?? "")?.rank ?? Math.floor(this.rank) + 0.5;
      this.pending.push(() => {
        this.rank = rank;
        return { symbol, section, rank, owner, exported, node: build(reference(symbol)) };
      });
      return reference(symbol);
    });
  }

  /** A table that is too long to write inline. */
  constant(words: string, value: Expr): Expr {
    return cached(this.declared, `constant ${value.flat}`, () => {
      const name = this.scope.claim(respell(words, "snake").toUpperCase());
      const symbol = { name, kind: "constant" } as const;
      this.add({ symbol, section: "constants", rank: this.rank, node: { value } });
      return reference(symbol);
    });
  }

  add(declaration: TopLevel): void {
    this.pending.push(() => declaration);
  }

  /** Builds all that was asked for, and all that this asks for in turn. */
  *build(): Generator<TopLevel> {
    for (const build of this.pending) yield build();
  }
}

export function symbolsOf({ node }: TopLevel): Set<CodeSymbol> {
  const found = new Set<CodeSymbol>();
  if ("body" in node) addFunctionSymbols(node, found);
  else addBlockSymbols([constant("", node.value, node.type)], found);
  return found;
}

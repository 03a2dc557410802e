import { cached, present } from "../../model/collections.js";
import type { Model, TypeNames } from "../../model/model.js";
import type { Constraint, Shape } from "../../model/shape.js";
import { respell } from "../../model/words.js";
import { call, id, type Expr } from "../syntax/expression.js";
import { constant, printBlock, printFunction, type FunctionNode } from "../syntax/statement.js";
import { typeName, type TypeNode } from "../syntax/type.js";
import { printHelpers, readHelpers, type Helpers } from "./helpers.js";
import { Imports } from "./imports.js";
import type { Input, TestInput, WriteInput } from "./input.js";
import type { EmitOptions } from "./options.js";
import { Scope } from "./scope.js";
import { traitsOf, type Traits } from "./traits.js";

/** The parts of a module, in their order. */
const SECTIONS = [
  "constants",
  "entry",
  "schemas",
  "decode",
  "encode",
  "profile",
  "patch",
  "check",
] as const;
export type Section = (typeof SECTIONS)[number];

/** A name, unless it is a property, starts a string, or is the type of that name. */
const MENTION =
  /(?<![\w$"']|[^.]\.)(?:(?:string|number|boolean|bigint|object)(?=[()]|,\n)|(?!(?:string|number|boolean|bigint|object)\b)[A-Za-z_$][^\s"'()[\]<>.,;:!?]*)/g;

export interface FunctionRequest {
  readonly section: Section;
  /** Requests with one key share one function. */
  readonly key: string;
  readonly name: string;
  /** The definition whose function it is; without one, it follows the function that asked for it. */
  readonly owner?: string | undefined;
  /** With a comment, the function is exported under exactly its name. */
  readonly exported?: string | undefined;
  readonly build: (name: Expr) => FunctionNode;
}

interface Printed {
  readonly section: Section;
  readonly rank: number;
  readonly text: string;
  /** Absent for an export. */
  readonly privateName?: string | undefined;
}

/** The code for a shape or constraint of any kind. The emitters of each kind recur through these. */
export interface Emitters {
  decode(context: EmitContext, shape: Shape, input: Input): Expr;
  encode(context: EmitContext, shape: Shape, input: WriteInput): Expr;
  patch(context: EmitContext, shape: Shape, current: Expr, input: Input): Expr | undefined;
  test(context: EmitContext, constraint: Constraint, subject: TestInput): Expr;
}

/** Collects the functions, constants, helpers and imports of one module as they are asked for. */
export class EmitContext {
  readonly model: Model;
  readonly options: EmitOptions;
  readonly traits: Traits;
  readonly scope: Scope;
  readonly imports: Imports;
  private readonly emitters: Emitters;
  private readonly names: TypeNames;
  private readonly typeNames: ReadonlySet<string>;
  private readonly helpers: Helpers;
  private readonly usedHelpers = new Set<string>();
  private readonly declared = new Map<string, Expr>();
  private readonly pending: (() => void)[] = [];
  private readonly printed: Printed[] = [];
  private readonly ranks: ReadonlyMap<string, number>;
  private rank = 0;

  constructor(
    model: Model,
    names: TypeNames,
    options: EmitOptions,
    exportedNames: readonly string[],
    emitters: Emitters,
  ) {
    this.emitters = emitters;
    this.model = model;
    this.names = names;
    this.typeNames = new Set(names.values());
    this.options = options;
    this.traits = traitsOf(model, options);
    this.helpers = readHelpers(options.templates);
    this.scope = new Scope([...names.values(), ...exportedNames], this.helpers);
    this.imports = new Imports(this.scope, options.importExtension);
    this.ranks = new Map([...names.keys()].map((each, index) => [each, index]));
  }

  decode(shape: Shape, input: Input): Expr {
    return this.emitters.decode(this, shape, input);
  }

  encode(shape: Shape, input: WriteInput): Expr {
    return this.emitters.encode(this, shape, input);
  }

  patch(shape: Shape, current: Expr, input: Input): Expr | undefined {
    return this.emitters.patch(this, shape, current, input);
  }

  test(constraint: Constraint, subject: TestInput): Expr {
    return this.emitters.test(this, constraint, subject);
  }

  nameOf(definition: string): string {
    return present(this.names.get(definition), `name of ${definition}`);
  }

  isTypeName(name: string): boolean {
    return this.typeNames.has(name);
  }

  helper(name: string): Expr {
    this.usedHelpers.add(name);
    return id(name);
  }

  helperType(name: string): TypeNode {
    return typeName(this.helper(name).flat);
  }

  call(helper: string, ...args: readonly (Expr | undefined)[]): Expr {
    return call(this.helper(helper), ...args);
  }

  /** Gives a function's name at once and builds it later, so that it may call itself. */
  declare({ section, key, name, owner, exported, build }: FunctionRequest): Expr {
    return cached(this.declared, `${section} ${key}`, () => {
      const reference = id(exported === undefined ? this.scope.claim(name, `${name}Part`) : name);
      const rank =
        (owner === undefined ? undefined : this.ranks.get(owner)) ?? Math.floor(this.rank) + 0.5;
      this.pending.push(() => {
        this.rank = rank;
        const opening = `${exported === undefined ? "" : "export "}function ${reference.flat}`;
        const comment = exported ? `/** ${exported} */\n` : "";
        const text = comment + printFunction(opening, build(reference));
        this.printed.push({
          section,
          rank,
          text,
          privateName: exported ? undefined : reference.flat,
        });
      });
      return reference;
    });
  }

  /** A table that is too long to stand where it is used. */
  constant(words: string, value: Expr): Expr {
    return cached(this.declared, `constant ${value.flat}`, () => {
      const name = this.scope.claim(respell(words, "snake").toUpperCase());
      const text = printBlock([constant(name, value)], 0).join("\n");
      this.printed.push({ section: "constants", rank: this.rank, text, privateName: name });
      return id(name);
    });
  }

  addExport(section: Section, owner: string, text: string): void {
    this.printed.push({ section, text, rank: this.ranks.get(owner) ?? this.rank });
  }

  /** Builds all that was asked for, and gives it in order, with the helpers last. */
  print(): string[] {
    for (const build of this.pending) build();
    // A test that turned out to be constant may have asked for things that nothing calls.
    const byName = new Map(this.printed.map((each) => [each.privateName, each]));
    const kept = new Set(this.printed.filter((each) => each.privateName === undefined));
    const helpers = new Set(["MappingError", "Json"]);
    for (const { text } of kept) {
      for (const name of text.match(MENTION) ?? []) {
        const used = byName.get(name);
        if (used) kept.add(used);
        else if (this.usedHelpers.has(name)) helpers.add(name);
      }
    }
    const order = (section: Section): number => SECTIONS.indexOf(section);
    const declarations = this.printed
      .filter((each) => kept.has(each))
      .sort((a, b) => order(a.section) - order(b.section) || a.rank - b.rank);
    return [...declarations.map(({ text }) => text), ...printHelpers(this.helpers, helpers)];
  }

  /** The name of a shape's type, if it has one, or else of the place where it stands. */
  stemOf(shape: Shape, stem: string): string {
    return shape.kind === "ref" ? this.nameOf(shape.id) : stem;
  }
}

import { Project, ts } from "ts-morph";
import { Declarations } from "./declarations.js";
import { namesIn, readMembers, readType, type Type } from "./type.js";
import { WireKeys } from "./wire-keys.js";

/** What callers can see of a generated module. */
export interface Surface {
  readonly declarations: Declarations;
  /** An exported constant has no signature. */
  readonly functions: ReadonlyMap<string, Signature | undefined>;
  readonly keys: WireKeys;
  /** Types that only lend their properties to others. */
  readonly bases: ReadonlySet<string>;
}

export interface Signature {
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** Parses a module, and gives the line of its first syntax error if it has one. */
export function parseModule(code: string): { file: ts.SourceFile; faultyLine: number | undefined } {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: { noLib: true, noResolve: true, types: [] },
  });
  const file = project.createSourceFile("module.ts", code);
  const [fault] = project.getProgram().getSyntacticDiagnostics(file);
  return { file: file.compilerNode, faultyLine: fault?.getLineNumber() };
}

export function surfaceOf(file: ts.SourceFile): Surface {
  const types = new Map<string, Type>();
  const functions = new Map<string, Signature | undefined>();
  const parents: Type[] = [];
  const used: Type[] = [];
  for (const statement of file.statements.filter(isExported)) {
    if (ts.isFunctionDeclaration(statement) && statement.name) {
      const parameters = statement.parameters.map((each) => readType(each.type));
      const result = readType(statement.type);
      functions.set(statement.name.text, { parameters, result });
      used.push(result);
    } else if (ts.isVariableStatement(statement)) {
      for (const { name } of statement.declarationList.declarations)
        functions.set(name.getText(), undefined);
    } else if (ts.isInterfaceDeclaration(statement) && !isHelper(statement)) {
      const inherited =
        statement.heritageClauses?.flatMap((each) => each.types.map(readType)) ?? [];
      const own: Type = { kind: "object", members: readMembers(statement.members) };
      types.set(statement.name.text, { kind: "intersection", parts: [...inherited, own] });
      parents.push(...inherited);
      used.push(own);
    } else if (ts.isTypeAliasDeclaration(statement) && !isHelper(statement)) {
      const type = readType(statement.type);
      types.set(statement.name.text, type);
      used.push(type);
    }
  }
  const declarations = new Declarations(types);
  const usedNames = new Set(used.flatMap(namesIn));
  return {
    declarations,
    functions,
    keys: new WireKeys(declarations, file.statements.filter(ts.isFunctionDeclaration)),
    bases: new Set(parents.flatMap(namesIn).filter((name) => !usedNames.has(name))),
  };
}

function isExported(statement: ts.Statement): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some((each) => each.kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

/** No type of the user's is generic or may be called `Json`. */
function isHelper(declaration: ts.InterfaceDeclaration | ts.TypeAliasDeclaration): boolean {
  return declaration.typeParameters !== undefined || declaration.name.text === "Json";
}

import { Project, ts } from "ts-morph";
import { parseRecord, type WireRecord } from "./record-text.js";

/** A generated module: one text, or an index with the files beside it, by their names. */
export type ModuleCode =
  string | { readonly index: string; readonly parts: ReadonlyMap<string, string> };

export interface ModuleSource {
  /** The declarations that callers can import. */
  readonly exported: readonly ts.Statement[];
  readonly record: WireRecord | undefined;
  /** The place of the first one, as in `line 3 of order.ts`. */
  readonly syntaxError: string | undefined;
}

export function readModule(code: ModuleCode): ModuleSource {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: { noLib: true, noResolve: true, types: [] },
  });
  const isOneFile = typeof code === "string";
  const index = project.createSourceFile("index.ts", isOneFile ? code : code.index);
  const parts = new Map(
    [...(isOneFile ? [] : code.parts)].map(([name, text]) => [
      name,
      project.createSourceFile(`parts/${name}`, text),
    ]),
  );
  const declarationsOf = (node: ts.Statement): readonly ts.Statement[] => {
    if (!ts.isExportDeclaration(node)) return isExported(node) ? [node] : [];
    const { moduleSpecifier: from, exportClause: list } = node;
    const name = from && ts.isStringLiteral(from) && from.text.replace(/^\.\/|\.[jt]s$/g, "");
    const all = parts.get(`${name}.ts`)?.compilerNode.statements.filter(isExported) ?? [];
    if (!list || !ts.isNamedExports(list)) return all;
    const listed = new Set(list.elements.map((element) => element.name.text));
    return all.filter((each) => listed.has(nameOf(each)));
  };

  const [error] = project.getProgram().getSyntacticDiagnostics();
  const inFile = isOneFile ? "" : ` of ${error?.getSourceFile().getBaseName()}`;
  const records = [index, ...parts.values()].flatMap(
    (file) => parseRecord(file.getFullText()) ?? [],
  );
  return {
    exported: index.compilerNode.statements.flatMap(declarationsOf),
    record: records.length > 0 ? new Map(records.flatMap((record) => [...record])) : undefined,
    syntaxError: error && `line ${error.getLineNumber()}${inFile}`,
  };
}

function isExported(node: ts.Statement): boolean {
  const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
  return modifiers?.some((each) => each.kind === ts.SyntaxKind.ExportKeyword) ?? false;
}

function nameOf(node: ts.Statement): string {
  const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
  return ts.getNameOfDeclaration(declaration as ts.Declaration | undefined)?.getText() ?? "";
}

// Writes build/helpers.ts: each declaration of templates/ as text, with the helpers that it uses.
// The compiler finds those, so the generator never has to read code.

import { mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { format } from "prettier";
import ts from "typescript";

/** What a reader of a module looks for first. The others keep the order of their files. */
const LEADING = ["Json", "JsonObject", "PathKey", "MappingError"];
const REPLACEMENTS = "templates/inspecting/replacements.ts";
const TABLE = "build/helpers.ts";

const files = readdirSync("templates", { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => `templates/${name.replaceAll("\\", "/")}`)
  .sort();
const program = ts.createProgram(files, { noLib: true, types: [], module: ts.ModuleKind.Preserve });
const checker = program.getTypeChecker();

function nameOf(statement: ts.Statement): ts.Identifier {
  const [declaration] = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations
    : [statement];
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
  if (!name || !ts.isIdentifier(name)) throw new Error(`No helper: ${statement.getText()}`);
  return name;
}

/** The top-level names that a declaration refers to, as its own file spells them. */
function usesOf(statement: ts.Statement): string[] {
  const uses = new Set<string>();
  const visit = (node: ts.Node): void => {
    const symbol = !ts.isIdentifier(node)
      ? undefined
      : ts.isShorthandPropertyAssignment(node.parent)
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node);
    const declaration = symbol?.declarations?.[0];
    const holder =
      declaration && ts.isVariableDeclaration(declaration)
        ? declaration.parent.parent
        : declaration;
    if (
      holder &&
      holder !== statement &&
      (ts.isImportSpecifier(holder) || ts.isSourceFile(holder.parent))
    )
      uses.add(node.getText());
    ts.forEachChild(node, visit);
  };
  visit(statement);
  return [...uses];
}

async function describe(statement: ts.Statement, name = nameOf(statement).text): Promise<object> {
  const source = statement.getSourceFile().text;
  const [start, nameNode] = [statement.getStart(), nameOf(statement)];
  const comment = source
    .slice(statement.pos, start)
    .replaceAll("\r\n", "\n")
    .split("\n\n")
    .at(-1)
    ?.trimStart();
  const head = source.slice(start, nameNode.getStart()).replace(/^export /, "");
  const code = head + name + source.slice(nameNode.end, statement.end);
  // A signature may fit on its line only without `export`.
  const laidOut = async (text: string): Promise<string> =>
    (await format(`${comment}${text}`, { parser: "typescript", printWidth: 100 })).trimEnd();
  const [text, exported] = [await laidOut(code), await laidOut(`export ${code}`)];
  const isPrefixed = exported === `${comment}export ${text.slice(comment?.length)}`;
  return {
    comment,
    code: text.slice(comment?.length),
    exportedCode: isPrefixed ? undefined : exported.slice(comment?.length),
    script: transformSync(code, { loader: "ts", minifyWhitespace: true }).code,
    uses: usesOf(statement),
  };
}

const statements = new Map<string, ts.Statement>();
const replacements = new Map<string, ts.Statement>();
/** A replacement imports the helper that it replaces under another name. */
const aliases = new Map<string, string>();
for (const file of files) {
  for (const statement of program.getSourceFile(file)?.statements ?? []) {
    if (ts.isImportDeclaration(statement)) {
      const bindings = statement.importClause?.namedBindings;
      for (const { name, propertyName } of bindings && ts.isNamedImports(bindings)
        ? bindings.elements
        : [])
        if (propertyName) aliases.set(propertyName.text, name.text);
      continue;
    }
    const [table, { text: name }] = [
      file === REPLACEMENTS ? replacements : statements,
      nameOf(statement),
    ];
    if (table.has(name)) throw new Error(`${file}: there is a helper ${name} already`);
    table.set(name, statement);
  }
}

const helpers: Record<string, object> = {};
const inspecting: Record<string, object> = {};
for (const name of new Set([...LEADING, ...statements.keys()])) {
  const [statement, alias] = [statements.get(name) as ts.Statement, aliases.get(name)];
  helpers[name] = await describe(statement);
  if (alias !== undefined) helpers[alias] = await describe(statement, alias);
}
for (const [name, statement] of replacements) inspecting[name] = await describe(statement);

const table = `// Written by scripts/build-helpers.ts.

export type HelperName = ${Object.keys(helpers)
  .map((name) => `"${name}"`)
  .join(" | ")};

export interface Helper {
  readonly comment: string;
  /** The declaration, without \`export\`. */
  readonly code: string;
  /** With \`export\`, where that changes its layout. */
  readonly exportedCode?: string;
  /** As JavaScript. Empty for a type. */
  readonly script: string;
  readonly uses: readonly HelperName[];
}

export const HELPERS: Readonly<Record<HelperName, Helper>> = ${JSON.stringify(helpers, null, 2)};

/** What replaces some of them in a module that goes on after a mismatch. */
export const INSPECTING_HELPERS: Readonly<Partial<Record<HelperName, Helper>>> = ${JSON.stringify(inspecting, null, 2)};
`;
mkdirSync(path.dirname(TABLE), { recursive: true });
writeFileSync(`${TABLE}.${process.pid}`, table);
renameSync(`${TABLE}.${process.pid}`, TABLE);

import ts from "typescript";
import { readTemplates } from "../../src/project/package-files.js";

const statementsOf = (code) =>
  ts.createSourceFile("module.ts", code, ts.ScriptTarget.Latest).statements;

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name?.text;

const HELPERS = new Set(
  readTemplates()
    .flatMap(statementsOf)
    .flatMap((each) => nameOf(each) ?? []),
);

/** A module with only the names of what it copies from `templates/`, which is reviewed there. */
export function withoutHelpers(code) {
  const statements = statementsOf(code);
  const own = statements.filter((each) => !HELPERS.has(nameOf(each)));
  const used = new Set(statements.map(nameOf).filter((name) => HELPERS.has(name)));
  const list = [...used]
    .sort()
    .join(", ")
    .replace(/(.{1,96})(?: |$)/g, "// $1\n");
  return `${own.map(({ pos, end }) => code.slice(pos, end)).join("")}\n\n// Helpers, left out here:\n${list}`;
}

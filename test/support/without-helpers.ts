import ts from "typescript";
import { HELPERS } from "../../build/helpers.js";

const statementsOf = (code) =>
  ts.createSourceFile("module.ts", code, ts.ScriptTarget.Latest).statements;

const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name?.text;

const isHelper = (statement) => Object.hasOwn(HELPERS, nameOf(statement));

/** A module with only the names of what it copies from `templates/`, which is reviewed there. */
export function withoutHelpers(code) {
  const statements = statementsOf(code);
  const own = statements.filter((each) => !isHelper(each));
  const used = new Set(statements.filter(isHelper).map(nameOf));
  const list = [...used]
    .sort()
    .join(", ")
    .replace(/(.{1,96})(?: |$)/g, "// $1\n");
  return `${own.map(({ pos, end }) => code.slice(pos, end)).join("")}\n\n// Helpers, left out here:\n${list}`;
}

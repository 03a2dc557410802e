import { format } from "prettier";
import { describe, expect, test } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { helperUnits } from "../../src/emit/link/helpers.js";
import { reachable } from "../../src/emit/link/unit.js";
import { isReserved } from "../../src/naming/reserved.js";

describe.each([
  ["stop at", false],
  ["go on after", true],
])("the helpers that %s a mismatch", (_, isInspecting) => {
  const units = helperUnits(isInspecting);
  const plain = helperUnits(false);

  test("each comes with all that it needs, and nothing more", () => {
    // The others are alike in both sets, and need compiling only once.
    const own = units.filter((unit, at) => !isInspecting || unit.script !== plain[at].script);
    const modules = own.map((root) => [
      `${root.symbol.name}.ts`,
      reachable(units, [root])
        .map((unit) => unit.print(unit === root))
        .join("\n\n"),
    ]);
    expect(modules.length).toBeGreaterThan(10);
    expect(typeErrors(Object.fromEntries(modules))).toEqual([]);
  });

  test("all can be exported under isolatedDeclarations, as a folder needs", () => {
    const code = units.map((unit) => unit.print(true)).join("\n\n");
    const options = { declaration: true, isolatedDeclarations: true };
    expect(typeErrors({ "helpers.ts": code }, options)).toEqual([]);
  });

  test.each([true, false])(
    "Prettier leaves them as they are (exported: %s)",
    async (isExported) => {
      const code = `${units.map((unit) => unit.print(isExported)).join("\n\n")}\n`;
      expect(await format(code, { parser: "typescript", printWidth: 100 })).toBe(code);
    },
  );
});

test("no generated type can take the name of a helper's type", () => {
  const types = helperUnits(false).filter(({ symbol }) => symbol.kind === "type");
  const names = [...types.map(({ symbol }) => symbol.name), "MappingError"];
  expect(names).toContain("JsonObject");
  expect(names.filter((name) => !isReserved(name))).toEqual([]);
});

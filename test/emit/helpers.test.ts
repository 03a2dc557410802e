import { format } from "prettier";
import { expect, test } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { printHelpers, readHelpers } from "../../src/emit/context/helpers.js";
import { isReserved } from "../../src/naming/reserved.js";
import { createHost } from "../../src/project/host.js";

const templates = createHost(".").readTemplates();
const helpers = readHelpers(templates);

test("every declaration in templates/ is a helper with a name of its own", () => {
  expect(helpers.size).toBe(templates.join("\n").match(/^export /gm).length);
});

test("each helper comes with all that it needs, and nothing more", () => {
  const modules = [...helpers.keys()].map((name) => {
    const code = printHelpers(helpers, [name]).join("\n\n");
    const isType = /^(type|interface) /m.test(helpers.get(name).text);
    return [
      `${name}.ts`,
      /^export /m.test(helpers.get(name).text)
        ? code
        : `${code}\nexport ${isType ? "type " : ""}{ ${name} };`,
    ];
  });
  expect(typeErrors(Object.fromEntries(modules))).toEqual([]);
});

test("Prettier leaves the helpers as they are copied", async () => {
  const code = `${printHelpers(helpers, helpers.keys()).join("\n\n")}\n`;
  expect(await format(code, { parser: "typescript", printWidth: 100 })).toBe(code);
});

test("no generated type can take the name of a helper's type", () => {
  const types = [...helpers.values()].filter(({ text }) =>
    /^(export )?(type|interface|class) /m.test(text),
  );
  expect(types.map(({ name }) => name).filter((name) => !isReserved(name))).toEqual([]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { RULE } from "../../src/rules/catalog/catalog.js";
import { PROFILE_RULE } from "../../src/sidecar/rule-spec.js";
import { build } from "../support/generated.js";

const read = (name) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), "utf8");
const cookbook = read("cookbook.md");
const recipes = cookbook.split(/^### /m).slice(1);
const blockOf = (recipe, language) =>
  new RegExp(`^\`\`\`${language}\n([^]*?)\n\`\`\``, "m").exec(recipe)?.[1] ?? "";

for (const recipe of recipes) {
  test(recipe.slice(0, recipe.indexOf("\n")), async () => {
    const samples = blockOf(recipe, "text").split("\n");
    const { module } = await build({
      samples,
      schema: blockOf(recipe, "json") || undefined,
      sidecar: parse(blockOf(recipe, "yaml")),
      files: { "own.ts": blockOf(recipe, "ts") },
    });
    // A line of the form `call; // result` is an assertion.
    const result = blockOf(recipe, "js").replace(
      /^(.*); \/\/ (.*)$/gm,
      "expect($1).toStrictEqual($2);",
    );
    const scope = { ...module, expect };
    const run = new Function(
      ...Object.keys(scope),
      `let value, written;\n${result}\nreturn { value, written };`,
    );
    const { value, written } = run(...Object.values(scope));
    expect(module.parseRoot(samples.at(-1))).toStrictEqual(value);
    expect(module.serializeRoot?.(value)).toBe(written);
  });
}

test("every rule has a recipe", () => {
  const rules = { ...RULE.schema.properties, ...PROFILE_RULE.schema.properties };
  for (const rule of Object.keys(rules)) expect(cookbook).toContain(` ${rule}: `);
  for (const form of rules.as.enum) expect(cookbook).toContain(`as: ${form}`);
});

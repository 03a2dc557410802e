// Runs the examples of docs/api-changes.md. Each `yaml` block is a sidecar for the page's samples, or
// for the schema just before it, and the `js` blocks after it use the module that it generates.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadModule } from "../scripts/lib/load.js";
import { generateFrom } from "./support/generated.js";

const page = readFileSync(new URL("../docs/api-changes.md", import.meta.url), "utf8");
const blocks = [...page.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, code]) => ({
  language,
  code,
}));

const examples = [];
for (const [index, { language, code }] of blocks.entries()) {
  const before = blocks[index - 1];
  if (language === "yaml")
    examples.push({ sidecar: code, schema: before.language === "json" && before.code, uses: [] });
  if (language === "js") examples.at(-1).uses.push(code);
}

/** `call; // result` and `call; // throws PATH` are assertions. */
const withAssertions = (code) =>
  code
    .replace(/^(.*); \/\/ throws (.*)$/gm, 'expect(() => $1).toThrow("$2: ");')
    .replace(/^(.*); \/\/ (.*)$/gm, "expect($1).toStrictEqual($2);");

test.each(examples)("example %$: $sidecar", async ({ sidecar, schema, uses }) => {
  const Ticket = schema ? { schema: "schema.json" } : { samples: ["tickets.jsonl"] };
  const { code, notices } = await generateFrom({
    schema: schema || undefined,
    sidecar: { types: { Ticket }, ...parse(sidecar) },
    files: { "tickets.jsonl": blocks[0].code },
  });
  expect(notices).toEqual([]);
  expect(uses).not.toEqual([]);
  const scope = { ...loadModule(code), expect };
  for (const use of uses.map(withAssertions)) {
    expect(use).toContain("expect(");
    new Function(...Object.keys(scope), use)(...Object.values(scope));
  }
});

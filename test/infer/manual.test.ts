import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { build } from "../support/generated.js";

const page = readFileSync("docs/inference.md", "utf8");
const examples = [...page.matchAll(/^## (.*)\n\n```json\n([^`]*)```\n\n```ts\n([^`]*)```/gm)];

test("the page on inference has its examples", () => expect(examples.length).toBeGreaterThan(3));

test.each(examples.map(([, ...parts]) => parts))("%s", async (_, json, types) => {
  const samples = json.split(/\n(?=\{)/).map((text) => JSON.parse(text));
  for (const version of [1, 2]) {
    const { code, module } = await build({ samples, sidecar: { version } });
    expect(code).toContain(types);
    for (const sample of samples)
      expect(Object.keys(module.encodeRoot(module.decodeRoot(sample)))).toEqual(
        Object.keys(sample),
      );
  }
});

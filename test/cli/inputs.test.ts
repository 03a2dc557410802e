import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { project } from "./run.js";

const SCHEMA = { type: "object", properties: { id: { type: "integer" } }, required: ["id"] };
const OPENAPI = {
  openapi: "3.1.0",
  info: {},
  components: { schemas: { Pet: SCHEMA, Toy: SCHEMA } },
};
const SAMPLES = { "orders/a.json": { id: 1 }, "orders/b.jsonl": '{"id":2,"note":"x"}\n{"id":3}\n' };

describe("inputs", () => {
  test.each(["orders", "orders/*", "orders/a.json orders/b.jsonl"])("%s is one type", (words) => {
    const { stdout } = project(SAMPLES).succeeds(`${words} --name Order`);
    expect(stdout).toContain("export interface Order {\n  id: number;\n  note?: string;\n}");
  });

  test("may come from standard input", () => {
    const { succeeds, fails } = project();
    expect(succeeds("-", { input: '{"a":1}' }).stdout).toContain("interface Root {");
    expect(fails(2, "-", { input: '{"a":?}' }).stderr).toContain('1 | {"a":?}');
  });

  test("may have any name", () => {
    const { succeeds } = project({
      "-a.json": { a: 1 },
      "1e3": { b: "" },
      "[id].json": { c: true },
    });
    expect(succeeds("--name X 1e3 [id].json -- -a.json").stdout).toMatch(/b\?[^]*c\?[^]*a\?/);
  });

  test("give the type its name, unless --out does", () => {
    const { succeeds, read, fails } = project({ "line-item-1.json": { a: 1 }, "2.json": { a: 1 } });
    expect(succeeds("line-item-1.json").stdout).toContain("function parseLineItem(");
    expect(succeeds("2.json").stdout).toContain("function parseRoot(");
    expect(succeeds("2.json --out src/user_profile.ts").stdout).toBe("");
    expect(read("src/user_profile.ts")).toContain("function parseUserProfile(");
    succeeds("2.json --out src/user_profile.ts --check");
    expect(fails(2, "2.json --name my-type").stderr).toContain("MyType");
    expect(fails(2, "2.json --out 2.json --force").stderr).toContain("This is an input");
  });

  test("a reader that leaves early is no error", async () => {
    const child = project(SAMPLES).start(["orders"]);
    child.stdout.destroy();
    expect(await once(child, "exit")).toEqual([0, null]);
  });
});

describe("detection", () => {
  const padding = Object.fromEntries(Array.from({ length: 900 }, (_, at) => [`T${at}`, SCHEMA]));

  test.each([
    ["a declared schema", { $schema: "http://json-schema.org/draft-07/schema#", ...SCHEMA }],
    ["an undeclared one", SCHEMA],
    ["a long one", { ...SCHEMA, definitions: padding }],
  ])("%s", (_, schema) => {
    const { stdout } = project({ "order.json": schema }).succeeds("order.json");
    expect(stdout).toContain("interface Order {\n  id: number;\n}");
  });

  test.each([
    { type: "object" },
    { type: "Feature", properties: { name: "x" } },
    { type: "object", properties: { colour: "red" } },
    { id: 1, owner: "me", properties: { size: { type: "string" } } },
    { $schema: "https://json.schemastore.org/tsconfig", type: "module" },
    { openapi: "supported", type: "plan" },
  ])("%j is a sample", (sample) => {
    const { stdout } = project({ "order.json": sample }).succeeds("order.json");
    expect(stdout).toMatch(/interface Order \{[^}]* (type|owner): string;/);
  });

  test("OpenAPI, in YAML, and with its version at the end", () => {
    const { succeeds } = project({
      "api.yaml": `openapi: 3.0.3\ncomponents: ${JSON.stringify(OPENAPI.components)}`,
      "api.json": { components: { schemas: { ...padding, Pet: SCHEMA } }, openapi: "3.1.0" },
    });
    expect(succeeds("api.yaml").stdout).toMatch(/parsePet[^]*parseToy/);
    expect(succeeds("api.json --name Pet").stdout.match(/function parse[A-IK-Z]\w+/g)).toHaveLength(
      1,
    );
    expect(succeeds("api.yaml#/components/schemas/Toy").stdout).toContain("parseToy");
  });

  const long = "x ".repeat(40_000);

  test.each([
    ["api.json", JSON.stringify({ "x-notes": long, ...OPENAPI })],
    [
      "-",
      JSON.stringify({
        info: { description: long },
        components: OPENAPI.components,
        openapi: "3.0.3",
      }),
    ],
    ["-", `x-notes: ${long}\ncomponents: ${JSON.stringify(OPENAPI.components)}\n'openapi': 3.0.3`],
  ])("a version past the first 64 KiB (%#)", (file, input) => {
    const { succeeds } = project({ "api.json": input });
    expect(succeeds(file, { input }).stdout).toContain("function parsePet(");
  });

  test("other keys past the first 64 KiB", () => {
    const $schema = "http://json-schema.org/draft-07/schema#";
    const { succeeds } = project({
      "schema.json": { notes: long, ...SCHEMA, $schema },
      "config.json": { ...SCHEMA, description: long, $schema: "https://example.com/config" },
      "nested.json": { notes: long, inner: OPENAPI },
      "swagger.json": {
        info: { description: long },
        swagger: "2.0",
        definitions: { Note: SCHEMA },
      },
    });
    expect(succeeds("schema.json").stdout).toContain("{\n  id: number;\n}");
    expect(succeeds("config.json").stdout).toContain("description: string;");
    expect(succeeds("nested.json").stdout).toContain("openapi: string;");
    expect(succeeds("swagger.json").stdout).toContain("function parseNote(");
  });

  test("AsyncAPI is named, with remedies that work", () => {
    const yaml = `asyncapi: 3.0.0\ncomponents: ${JSON.stringify(OPENAPI.components)}`;
    const { succeeds, fails } = project({
      "a.yaml": yaml,
      "a.json": { asyncapi: "2.6.0", channels: {} },
      "late.json": { info: { description: long }, asyncapi: "2.6.0" },
    });
    for (const words of ["a.yaml", "a.json", "late.json", "-", "init a.yaml"])
      expect(fails(2, words, { input: yaml }).stderr).toContain("This is an AsyncAPI document");
    expect(succeeds("a.yaml#/components/schemas/Pet").stdout).toContain("parsePet");
    expect(succeeds("a.json --from samples").stdout).toContain("asyncapi: string;");
  });

  test("a guess gets a notice, and --from overrides it", () => {
    const { succeeds } = project({ "a.json": SCHEMA, "b.json": { type: "string" } });
    expect(succeeds("a.json").stderr).toContain("--from samples");
    expect(succeeds("a.json --from samples").stdout).toContain("properties: ");
    expect(succeeds("b.json --from schema").stdout).toContain("type B = string;");
  });

  test("samples beside a schema are checked against it, and two schemas are refused", () => {
    const { fails, write } = project({ "in/schema.json": SCHEMA, "in/a.json": { id: "x" } });
    expect(fails(2, "in").stderr).toMatch(/^in\/a\.json:1:2: error: The sample does not fit/);
    write("in/a.json", SCHEMA);
    expect(fails(2, "in").stderr).toContain("each a schema");
  });
});

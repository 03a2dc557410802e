import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { project } from "./run.js";

const SAMPLE = { price: "12.50", "paid-at": "2024-03-01T10:00:00Z", created: 1700000000 };
const SCHEMA = { $schema: "http://json-schema.org/draft-07/schema#", properties: { id: {} } };

describe("init", () => {
  test("writes a sidecar that works as it is, and with its comments uncommented", () => {
    const { succeeds, read, write } = project({ "api/orders/1.json": SAMPLE, "package.json": {} });
    succeeds("init api/orders --name Order --out src/order.ts");
    const file = "api/orders/order.codegen.yaml";
    expect(read(file).split("\n").slice(0, 3)).toEqual([
      "# yaml-language-server: $schema=../../node_modules/mapper-codegen/dist/sidecar.schema.json",
      "version: 2",
      "out: ../../src/order.ts",
    ]);
    succeeds();
    expect(read("src/order.ts")).toContain("created: number;");
    write(file, read(file).replace(/^ {2}# /gm, "  "));
    expect(succeeds().stderr).not.toContain("notice");
    expect(read("src/order.ts")).toContain("created: Date;");
  });

  test.each([
    ["in/order-*.json", "in/order.ts", "parseOrder"],
    ["in/order-1.json in/order-2.json", "in/order.ts", "parseOrder"],
    ["in/pet.schema.json", "in/pet.generated.ts", "parsePet"],
    ["shop.yaml", "shop.ts", "parseToy"],
    ["shop.yaml#/components/schemas/Toy --sidecar gen/x.codegen.yaml", "gen/x.ts", "parseToy"],
    [".hidden/user.json", "user.ts", "parseUser"],
  ])("from %s", (words, out, name) => {
    const { succeeds, read } = project({
      "in/order-1.json": SAMPLE,
      "in/order-2.json": SAMPLE,
      "in/pet.schema.json": SCHEMA,
      "in/pet.ts": "export const mine = 1;",
      "shop.yaml": "openapi: 3.0.3\ncomponents: { schemas: { Toy: { type: string } } }",
      ".hidden/user.json": SAMPLE,
    });
    succeeds(`init ${words}`);
    succeeds();
    expect(read(out)).toContain(name);
  });

  test.each([
    ["a.json", true, true],
    ["shop.yaml", true, true],
    ["pet.schema.json", undefined, false],
    ["pet.schema.json a.json", undefined, false],
    ["pet.schema.json --set open=true", true, false],
    ["a.json --set open=false", false, true],
    ["a.json --set tolerant=false", true, false],
    ["a.json --set tolerant=true", undefined, false],
  ])("from %s, open is %s, and tolerant is offered: %s", (words, open, isOffered) => {
    const { succeeds, read } = project({
      "a.json": SAMPLE,
      "pet.schema.json": SCHEMA,
      "shop.yaml": "openapi: 3.0.3\ncomponents: { schemas: { Toy: { type: string } } }",
    });
    succeeds(`init ${words} --sidecar x.codegen.yaml`);
    expect(parse(read("x.codegen.yaml")).open).toBe(open);
    expect(read("x.codegen.yaml").includes("\n# tolerant: true\n")).toBe(isOffered);
  });

  test("offers tolerant in a comment that works when uncommented", () => {
    const { succeeds, fails, read, write } = project({ "a.json": SAMPLE, "empty.json": {} });
    succeeds("init a.json");
    fails(1, "verify empty.json");
    write("a.codegen.yaml", read("a.codegen.yaml").replace("# tolerant:", "tolerant:"));
    succeeds("verify empty.json");
  });

  test("suggests no rule that a sample would fail", () => {
    const samples = { "a/1.json": SAMPLE, "a/2.json": { ...SAMPLE, created: SAMPLE["paid-at"] } };
    const { succeeds, read, write } = project(samples);
    succeeds("init a");
    write("a/a.codegen.yaml", read("a/a.codegen.yaml").replace(/^ {2}# /gm, "  "));
    succeeds();
    expect(read("a/a.ts")).toContain("price: number;");
  });

  test("never overwrites, and writes nothing for a bad input", () => {
    const { succeeds, fails } = project({ "a.json": SAMPLE, "b.json": "<html>" });
    succeeds("init a.json");
    expect(fails(2, "init a.json").stderr).toContain("a.codegen.yaml: error: This sidecar exists");
    fails(2, "init b.json");
    fails(2, "init -");
  });
});

describe("explain", () => {
  test("gives decisions with evidence and a rule that reverses them, then every suggestion", () => {
    const prices = Object.fromEntries([..."abcdef"].map((key) => [`${key}_price`, "1.50"]));
    const { succeeds, json, read, write } = project({ "a.json": { ...SAMPLE, ...prices } });
    const { stdout, stderr } = succeeds("explain a.json");
    expect(stdout).toMatch(/^Decisions\n {2}A\["paid-at"\]: date\n.*evidence.*2024[^]*Suggestions/);
    expect(stdout.match(/_price: \{/g)).toHaveLength(6);
    expect(stderr).toBe("");

    succeeds("init a.json");
    expect(succeeds("explain").stdout).toMatch(/^a\.codegen\.yaml\n {2}Decisions/);
    const { rule } = json("explain a.codegen.yaml").findings.find((each) => each.topic === "date");
    write("a.codegen.yaml", `${read("a.codegen.yaml")}  ${rule}\n`);
    expect(succeeds("explain").stdout).not.toContain("Decisions");
  });
});

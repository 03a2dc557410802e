import { describe, expect, it } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { exportWireFormat } from "../../src/export/export.js";
import { generateFrom } from "../support/generated.js";

const SLOW = { timeout: 60_000 };

const sample = {
  placed_at: "2024-03-01T10:00:00Z",
  stock: { a: { count: 1 } },
  code: [1, "x", null],
  point: [1, "north"],
  events: [
    { type: "a", x: 1 },
    { type: "b", y: "s" },
  ],
};
const rules = {
  "Root.stock": { as: "map", doc: "By shelf." },
  "Root.stock[*]": { typeName: "Shelf_Stock" },
  "Root.point": { as: "tuple" },
  "Root.events[*]": { tag: "type" },
};
const exported = async (target, input = { samples: [sample], rules }) =>
  exportWireFormat(await generateFrom(input), target);

describe("wire-types", SLOW, () => {
  it("types a sample, with wire keys and the module's names", async () => {
    const code = await exported("wire-types");
    expect(code).toContain("  placed_at: string;");
    expect(code).toContain("export interface Shelf_Stock {\n  count: number;\n}");
    expect(code).toContain("export type Event = AEvent | BEvent;");
    const errorsFor = (value) =>
      typeErrors({ "wire.ts": `${code}export const mock: Root = ${JSON.stringify(value)};` });
    expect(errorsFor(sample)).toEqual([]);
    expect(errorsFor({ ...sample, other: 1 })).toHaveLength(1);
    expect(errorsFor({ ...sample, point: [1] })).toHaveLength(1);
  });

  it.each(["$ref", "hasOwnProperty", "tsType"])("takes a key called %s for data", async (key) => {
    const code = await exported("wire-types", { samples: [{ [key]: "other.json" }] });
    expect(code).toContain(`export interface Root {\n  ${key}: string;\n}`);
  });
});

describe("other languages", SLOW, () => {
  it("get our maps and unions", async () => {
    const go = await exported("go");
    expect(go).toMatch(/Stock +map\[string\]ShelfStock +`json:"stock"`/);
    expect(go).toMatch(/PlacedAt +time\.Time/);
    expect(await exported("python")).toMatch(/code: list\[float \| (None \| str|str \| None)\]/);
  });

  it("take a type whose name is not ASCII", async () => {
    expect(await exported("go", { samples: [{ größe: { a: 1 } }] })).toContain("type Größe struct");
  });

  it("declare a root once where another refers to it", async () => {
    const Tag = { type: "object", properties: { name: { type: "string" } } };
    const Pet = { type: "object", properties: { tag: { $ref: "#/components/schemas/Tag" } } };
    const openapi = { openapi: "3.1.0", components: { schemas: { Tag, Pet } } };
    const go = await exported("go", { openapi });
    expect(go.match(/(?<=^type )\w+/gm).sort()).toEqual(["Pet", "Tag"]);
  });

  it("give the same text each time", async () => {
    const csharp = await exported("csharp");
    expect(csharp).toContain("public partial class Root");
    expect(await exported("csharp")).toBe(csharp);
  });

  it("are listed for an unknown target", async () => {
    await expect(exported("pyton")).rejects.toMatchObject({
      name: "CodegenError",
      message: expect.stringMatching(
        /Did you mean "python"\? .* schema, wire-types, .*csharp.* go,/,
      ),
    });
  });
});

import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";

const [string, number] = [{ type: "string" }, { type: "number" }];
const api = (schemas, openapi = "3.0.3") => ({
  openapi,
  info: { title: "t", version: "1" },
  components: { schemas },
});
const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties, more) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  ...more,
});

test("nullable holds beside enums and references", async () => {
  const { reads, refuses } = await build({
    openapi: api({
      Root: object({
        a: { ...string, enum: ["x"], nullable: true },
        b: { allOf: [ref("Box")], nullable: true },
        c: { ...ref("Box"), nullable: true },
      }),
      Box: object({ n: number }),
    }),
    types: 'same<m.Root, { a: "x" | null; b: m.Box | null; c: m.Box | null }>(true);',
  });
  reads({ a: null, b: null, c: null });
  refuses({ a: "y", b: null, c: null }, "$.a");
});

test("a required readOnly field must be read, but need not be written", async () => {
  const { module, refuses } = await build({
    openapi: api({ Root: object({ id: { ...number, readOnly: true }, n: number }) }, "3.1.0"),
  });
  refuses({ n: 1 }, "$.id");
  expect(module.serializeRoot({ n: 1 })).toBe('{"n":1}');
});

test.each([
  ["lists its children", { oneOf: [ref("Cat"), ref("Dog")] }, "m.Cat | m.Dog"],
  ["leaves them to be found", {}, "m.Cat | m.Dog | m.PlainRoot"],
])("a parent that %s stands for them, by their names", async (_, listing, union) => {
  const { reads, refuses } = await build({
    openapi: api({
      Root: object(
        { pet_type: string, name: string },
        { discriminator: { propertyName: "pet_type" }, ...listing },
      ),
      Cat: { allOf: [ref("Root"), object({ lives: number })] },
      Dog: { allOf: [ref("Root"), object({ breed: string })] },
    }),
    types: `same<m.Root, ${union}>(true); same<m.Cat["petType"], "Cat">(true);`,
  });
  reads({ pet_type: "Cat", name: "n", lives: 9 }, { petType: "Cat", name: "n", lives: 9 });
  refuses({ pet_type: "Dog", name: "n", lives: 9 }, "$.breed");
  refuses({ pet_type: "Eel", name: "n" }, "$.pet_type");
});

test("only picks the components that get functions", async () => {
  const openapi = api({
    "shop.order": object({ line: ref("Line") }),
    Line: object({ n: number }),
    Unused: string,
  });
  const { module, code } = await build({
    openapi,
    sidecar: { openapi: { file: "schema.json", only: ["shop.order"] } },
  });
  expect(module.parseShopOrder('{"line":{"n":1}}')).toEqual({ line: { n: 1 } });
  expect(code).not.toContain("Unused");
  expect(
    await failure({ openapi, sidecar: { openapi: { file: "schema.json", only: ["Lines"] } } }),
  ).toContain('Did you mean "Line"?');
});

import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { describe, expect, it } from "vitest";
import { exportWireFormat } from "../../src/export/export.js";
import { portablePattern } from "../../src/export/patterns.js";
import { generateFrom } from "../support/generated.js";

const schemaOf = async (input) =>
  JSON.parse(await exportWireFormat(await generateFrom(input), "schema"));

const validatorOf = (schema, strict) => addFormats(new Ajv({ strict })).compile(schema);

describe("the document", () => {
  it("has a lone root on top, and the other types by name", async () => {
    const lines = [
      { qty: 1, note: null },
      { qty: 2, note: "x" },
    ];
    const rules = { Line: { doc: "One item." }, "Line.qty": { default: 1, deprecated: true } };
    expect(
      await schemaOf({ samples: [{ placed_at: "2024-03-01T10:00:00Z", lines }], rules }),
    ).toEqual({
      $comment: expect.stringContaining("exported by mapper-codegen"),
      $schema: "https://json-schema.org/draft/2020-12/schema",
      title: "Root",
      type: "object",
      properties: {
        placed_at: { type: "string", format: "date-time" },
        lines: { type: "array", items: { $ref: "#/$defs/Line" } },
      },
      required: ["placed_at", "lines"],
      $defs: {
        Line: {
          title: "Line",
          description: "One item.",
          type: "object",
          properties: {
            qty: { type: "number", default: 1, deprecated: true },
            note: { type: ["string", "null"] },
          },
          required: ["note"],
        },
      },
    });
  });

  it("has several roots under $defs, and a discriminator as oneOf", async () => {
    const pet = (key) => ({
      type: "object",
      properties: { kind: { type: "string" }, [key]: { type: "number" } },
      required: ["kind"],
    });
    const oneOf = ["Cat", "Dog"].map((name) => ({ $ref: `#/components/schemas/${name}` }));
    const Pet = { oneOf, discriminator: { propertyName: "kind" } };
    const components = { schemas: { Pet, Cat: pet("lives"), Dog: pet("tricks") } };
    const schema = await schemaOf({ openapi: { openapi: "3.1.0", components } });
    expect(Object.keys(schema)).toEqual(["$comment", "$schema", "$defs"]);
    expect(schema.$defs.Pet.oneOf).toHaveLength(2);
    const isPet = validatorOf({ ...schema, $ref: "#/$defs/Pet" }, true);
    const pets = [
      { kind: "Cat" },
      { kind: "Dog", lives: "x" },
      { kind: "Cat", lives: "x" },
      { kind: "Eel" },
    ];
    expect(pets.map((each) => isPet(each))).toEqual([true, true, false, false]);
  });
});

describe("rules", () => {
  const tagged = [
    { t: "x", p: 1 },
    { t: "y", q: 1 },
  ];
  // The rule on `Root.a`, values of `a` in the samples, others that fit, and some that do not.
  it.each([
    [{ nullValues: ["-"] }, [1, "-"], [null], ["x"]],
    [{ as: "list" }, [1, [2]], [[]], ["x", ["x"]]],
    [{ as: "map" }, [{ k: 1 }], [{ other: 2 }, []], [{ k: "x" }, [1]]],
    [{ as: "map", fixed: ["n"] }, [{ n: "x", k: 1 }], [{ n: "y" }], [{ n: "x", k: "x" }, { k: 1 }]],
    [{ as: "entries", keyName: "id" }, [{ k: { v: 1 } }], [{}], [{ k: {} }]],
    [
      { as: "tuple" },
      [
        [1, "x"],
        [2, "y"],
      ],
      [],
      [[1], [1, "x", 3], [1, 2]],
    ],
    [{ as: "enum" }, ["x", "y"], [], ["z"]],
    [{ as: "enum", fallback: true }, ["x"], ["z"], [1]],
    [{ values: { 1: "on" } }, [1], [], ["on", 2]],
    [{ unwrap: "d.results" }, [{ d: { results: [1] } }], [], [{ d: {} }, [1]]],
    [{ flatten: true }, [{ p: 1 }], [], [{}]],
    [{ groups: { ship: "ship_" } }, [{ ship_to: "x" }], [], [{ ship: { to: "x" } }]],
    [{ unknownKeys: "reject" }, [{ p: 1 }], [], [{ p: 1, q: 1 }]],
    [{ ignoreCase: true, unknownKeys: "reject" }, [{ p: 1 }], [{ P: 1 }], [{ p: "x" }]],
    [{ tag: "t" }, tagged, [], [{ t: "x", q: 1 }, { t: "z" }]],
    [{ tag: "t", fallback: true }, tagged, [{ t: "z" }], [{ t: "x" }, { t: 1 }, {}]],
    [{ convert: "number" }, ["1.5"], [2], [true]],
    [{ convert: "date" }, ["2024-03-01"], [], ["soon"]],
    [{ convert: { use: "dateTime", assumeZone: "Z" } }, ["2024-03-01T10:00:00"], [], [1]],
    [{ convert: "json" }, ['{"p":1}'], [], [{ p: 1 }]],
  ])("%j", async (rule, seen, others, misfits) => {
    const samples = seen.map((a) => ({ a }));
    const fits = validatorOf(await schemaOf({ samples, rules: { "Root.a": rule } }), true);
    expect([...seen, ...others, ...misfits].filter((a) => !fits({ a }))).toEqual(misfits);
  });

  it("reads an alias only where the current key is absent", async () => {
    const rules = { "Root.a": { aliases: ["old"] } };
    const fits = validatorOf(await schemaOf({ samples: [{ a: 1 }], rules }), true);
    const values = [{ a: 1 }, { old: 1 }, { a: 1, old: "x" }, { old: "x" }, {}];
    expect(values.map((each) => fits(each))).toEqual([true, true, true, false, false]);
  });

  it("takes a table's columns in any order", async () => {
    const samples = [{ names: ["p", "q"], rows: [[1, "x"]] }];
    const rules = { "Root.rows": { as: "table", columns: "names" } };
    const fits = validatorOf(await schemaOf({ samples, rules }), true);
    expect(fits({ names: ["q", "p"], rows: [["x", 1]] })).toBe(true);
    expect(fits({ names: ["q", "p"], rows: [{ p: 1 }] })).toBe(false);
  });
});

describe("constraints", () => {
  const [TEXT, NUMBER] = [{ type: "string" }, { type: "number" }];
  const values = [
    ...[null, 1, 2.5, 12, "", "ab", "b"],
    ...[[], [1], [1, 1], ["a", 1], ["a", "b", 1], [1, 2, 3]],
    ...[{}, { a: 1 }, { a: "x" }, { b: 1 }, { a: 1, b: 1 }, { a: 1, c: 1 }, { ab: "x" }, { ab: 1 }],
  ];
  it.each([
    { type: "integer", minimum: 2, multipleOf: 3 },
    { type: "string", minLength: 1, pattern: "^a" },
    { enum: [[1], { a: 1 }, null] },
    { type: "array", uniqueItems: true, contains: NUMBER, maxContains: 1 },
    { type: "array", prefixItems: [TEXT], items: NUMBER },
    { not: { prefixItems: [TEXT], items: NUMBER } },
    { type: "array", if: { prefixItems: [TEXT] }, then: { minItems: 1 }, unevaluatedItems: NUMBER },
    { type: "object", propertyNames: { maxLength: 1 }, dependentRequired: { a: ["b"] } },
    { type: "object", patternProperties: { "^a": NUMBER }, additionalProperties: false },
    { type: "object", properties: { a: { minimum: 0 } }, patternProperties: { "^a": NUMBER } },
    { oneOf: [{ required: ["a"] }, { required: ["b"] }] },
    { oneOf: [{ type: "integer" }, { type: "number", minimum: 2 }] },
    {
      anyOf: [{ properties: { a: NUMBER } }, { properties: { b: NUMBER } }],
      unevaluatedProperties: false,
    },
    { if: { required: ["a"] }, then: { required: ["b"] }, else: { maxProperties: 0 } },
  ])("%j accepts what the original does", async (schema) => {
    const exported = await schemaOf({ schema, sidecar: { impliedTypes: false } });
    const [original, copy] = [schema, exported].map((each) => validatorOf(each, false));
    expect(values.filter((each) => copy(each))).toEqual(values.filter((each) => original(each)));
  });

  it.each([
    ["^\\p{L}+$", "^\\p{L}+$"],
    ["^a\\-b\\_$", "^a-b_$"],
    ["^[\\w-.]+{x}$", "^[\\w\\-.]+\\{x\\}$"],
  ])("spells the pattern %s for Unicode rules", (pattern, expected) => {
    expect(portablePattern(pattern)).toBe(expected);
  });
});

import { expect } from "vitest";
import { arrayOf, cases, NUMBER, objectOf, STRING } from "./cases.js";

const shapes = [
  { kind: "dot", at_x: 1 },
  { kind: "text", body: "b" },
];
const variants = [
  objectOf({ kind: { const: "dot" }, at_x: NUMBER }),
  objectOf({ kind: { const: "text" }, body: STRING }),
];

cases({
  "variants under a single wrapping key": {
    samples: [[{ invoice: { due_in: 1 } }, { receipt: { paid: true } }]],
    rules: { "Root[*]": { as: "union" } },
    reads: [
      [
        [{ receipt: { paid: false } }, { invoice: { due_in: 2 } }],
        [{ receipt: { paid: false } }, { invoice: { dueIn: 2 } }],
      ],
    ],
    refuses: [
      [[{ invoice: { due_in: "x" } }], "$[0].invoice.due_in"],
      [[{ other: 1 }], "$[0]"],
    ],
  },
  "the fullest match comes first in a schema too": {
    schema: { anyOf: [objectOf({ a: NUMBER }), objectOf({ a: NUMBER, b_c: NUMBER }), STRING] },
    rules: { Root: { as: "union" } },
    reads: [
      [
        { a: 1, b_c: 2 },
        { a: 1, bC: 2 },
      ],
      [{ a: 1 }],
      ['"s"'],
    ],
    refuses: [[{ a: 1, b_c: "x" }, "$.b_c"]],
  },
  "tag: false gives one object": {
    samples: [...shapes, ...shapes],
    rules: { Root: { tag: false } },
    types: "same<m.Root, { kind: string; atX?: number; body?: string }>(true);",
  },
  "a tag with one value so far": {
    samples: [shapes[0]],
    rules: { Root: { tag: "kind", fallback: true } },
    reads: [[{ kind: "new" }, { kind: "unknown", raw: { kind: "new" } }]],
  },
  "a fallback in a schema's union, inside an array": {
    schema: arrayOf({ oneOf: variants }),
    rules: { "Root[*]": { fallback: "other" } },
    reads: [
      [
        [{ kind: "arc", r_1: [1] }, shapes[0]],
        [
          { kind: "other", raw: { kind: "arc", r_1: [1] } },
          { kind: "dot", atX: 1 },
        ],
      ],
    ],
    refuses: [
      [[{}], "$[0].kind"],
      [[{ kind: "dot" }], "$[0].at_x"],
    ],
  },
  "a fallback follows the name of its tag, and has a type name": {
    samples: [{ shapes }],
    rules: {
      Shape: { tag: "kind", fallback: true },
      "Shape.kind": { name: "sort" },
      UnknownShape: { typeName: "NewShape" },
    },
    types: `same<m.NewShape["sort"], "unknown">(true);`,
    reads: [
      [
        { shapes: [{ kind: "unknown" }] },
        { shapes: [{ sort: "unknown", raw: { kind: "unknown" } }] },
      ],
    ],
  },
  "a fallback under a discriminator": {
    openapi: {
      openapi: "3.1.0",
      components: {
        schemas: {
          Root: {
            oneOf: ["Cat", "Dog"].map((name) => ({ $ref: `#/components/schemas/${name}` })),
            discriminator: { propertyName: "pet_type" },
          },
          Cat: objectOf({ pet_type: STRING, lives: NUMBER }),
          Dog: objectOf({ pet_type: STRING }),
        },
      },
    },
    rules: { Root: { fallback: true } },
    reads: [[{ pet_type: "Eel" }, { petType: "unknown", raw: { pet_type: "Eel" } }]],
  },
  "a fallback beside big numbers keeps the digits of raw": {
    samples: ['{"kind":"a","id":9007199254740993}', { kind: "b", s: "s" }],
    rules: { Root: { tag: "kind", fallback: true } },
    check: (m) =>
      expect(m.serializeRoot(m.parseRoot('{"kind":"c","n":1.5}'))).toBe('{"kind":"c","n":1.5}'),
  },
});

import { expect } from "vitest";
import { cases, defined, NUMBER, objectOf, STRING } from "../rules/cases.js";

const closed = {
  ...objectOf({ a: NUMBER, b: NUMBER, c: NUMBER }, "b"),
  additionalProperties: false,
};

cases({
  "a closed object takes its keys in any order, and refuses another wherever it stands": {
    schema: closed,
    reads: [[{ a: 1, b: 2, c: 3 }], [{ a: 1, c: 3 }], [{ c: 3, b: 2, a: 1 }]],
    refuses: [
      [{ x: 0, a: 1, c: 3 }, "$.x"],
      [{ c: 3, x: 0, a: 1 }, "$.x"],
      [{ a: 1, b: 2, c: 3, x: 0 }, "$.x"],
    ],
  },
  "a closed object passes over inherited keys": {
    schema: closed,
    check({ decodeRoot }) {
      const json = Object.assign(Object.create({ x: 0 }) as object, { a: 1, c: 3 });
      expect(decodeRoot(json)).toEqual({ a: 1, c: 3 });
    },
  },
  "a named enum beside other text is tested, and not tried": {
    schema: {
      ...objectOf({ colour: { anyOf: [defined("Known"), { ...STRING, pattern: "^#" }] } }),
      $defs: { Known: { enum: ["red", "green"] } },
    },
    reads: [[{ colour: "red" }], [{ colour: "#fff" }]],
    refuses: [[{ colour: "blue" }, "$.colour"]],
    check: (_, code) => expect(code).not.toContain("firstMatch"),
  },
});

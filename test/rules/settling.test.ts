import { expect } from "vitest";
import { cases } from "./cases.js";

const DEPTH = 10;
const levels = Array.from({ length: DEPTH }, (_, level) => level);
const nest = (wrap) =>
  levels.reduceRight((inner, level) => ({ [`level${level}`]: wrap(inner) }), { end: true });

cases({
  "rules that never settle are an error that names them": {
    samples: [{ pair: { a: 1, b: "x" }, other: { spare: 1 } }],
    rules: {
      "**.spare": { aliases: ["a"] },
      "Root.pair.a": { aliases: ["b"] },
      "Root.pair.b": { aliases: ["spare"] },
    },
    fails: /Root\.pair\.a: .* never settle\. Look for "aliases" that form a cycle/,
  },
  "a key that is renamed and renamed back has settled": {
    samples: [{ first: { a: 1 }, second: { b: 2, c: 3 } }],
    rules: { "**.a": { aliases: ["b"] }, "Root.second.b": { aliases: ["a"] } },
    reads: [[{ first: { a: 1 }, second: { b: 2, c: 3 } }]],
  },
  "a list rule on a nested type settles": {
    samples: [{ item: { id: 1 } }],
    rules: { Item: { as: "list" } },
    reads: [[{ item: { id: 1 } }, { item: [{ id: 1 }] }, { item: [{ id: 1 }] }]],
  },
  "a long chain of rules settles, where each reveals the type that the next starts at": {
    samples: [nest(JSON.stringify)],
    rules: Object.fromEntries(
      levels.map((level) => [
        `${level === 0 ? "Root" : `Level${level - 1}`}.level${level}`,
        { convert: "json" },
      ]),
    ),
    reads: [[nest(JSON.stringify), nest((inner) => inner)]],
    check: (_, code) => expect(code).toContain("end: boolean"),
  },
});

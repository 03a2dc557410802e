import { expect, test } from "vitest";
import { outlineOf, topLevelYamlKeys } from "../../src/json/outline.js";

const WANTED = new Set(["a", "b", "c", "d", "e"]);
const cutEverywhere = (text) => [
  [...text],
  ...[...text].map((_, at) => [text.slice(0, at), text.slice(at)]),
];

test("an outline is that of the first object, wherever the chunks are cut", () => {
  const text = String.raw`// { "e": 1
    { "x": { "e": ["}", "\\"] }, /* "e": 2, **/ "a": "1,\": {", "\u0062": [{}], // }
      "c": { "d": 1 }, "d": 3.1, } { "e": 3 }`;
  for (const chunks of cutEverywhere(text))
    expect(outlineOf(chunks, WANTED)).toEqual({ a: '1,": {', b: [], c: {}, d: 3.1 });
});

test("only the keys at the start of a YAML line count", () => {
  for (const chunks of cutEverywhere("a: 1\r\nx:\n  b: 1\n# c: 1\n'd': e: 1"))
    expect([...topLevelYamlKeys(chunks, WANTED)]).toEqual(["a", "d"]);
});

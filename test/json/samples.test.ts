import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readSamples } from "../../src/json/samples.js";
import { type JsonObject, REPEATS } from "../../src/model/json.js";
import { libraries } from "../../src/project/package-files.js";
import { samplesOf, sourceOf, utf16 } from "./read.js";

const clean = '{"città":"Zürich 😀","n":1}';
const value = { città: "Zürich 😀", n: 1 };
const valuesOf = (content) => samplesOf(content).map((sample) => sample.value);

describe("files as people save them", () => {
  test.each([
    ["a byte-order mark", `\ufeff${clean}\r\n`],
    ["UTF-16 LE", utf16(clean)],
    ["UTF-16 BE", utf16(clean, "be")],
    ["comments and lone CRs", '// docs\r{"città":"Zürich 😀", /* count */ "n":1, // one\r}'],
    ["a code fence", "```json\n" + clean + "\n```\n"],
    ["a fence of tildes", `~~~\r\n${clean}\r\n~~~`],
  ])("%s", (_, content) => expect(valuesOf(content)).toEqual([value]));

  test.each([
    ["JSON Lines with blank lines", `${clean}\n\n${clean}\n`],
    ["pretty-printed values", JSON.stringify(value, null, 2).repeat(2)],
    ["joined files", `\ufeff${clean}\n\ufeff${clean}`],
  ])("%s", (_, content) => expect(valuesOf(content)).toEqual([value, value]));
});

test.each([
  [Buffer.from('{\n"a":"Zürich"}', "latin1"), /^a\.json:2:7: .*legacy code page.*UTF-8/],
  [Buffer.from(clean, "utf16le"), /UTF-16 without a byte-order mark/],
  [Buffer.from(clean, "utf16le").swap16(), /UTF-16 without a byte-order mark/],
  [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), /UTF-32/],
  [gzipSync(clean), /gzip/],
  ["PK\x03\x04rest", /zip archive/],
  [Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1"), /binary/],
  ['{"a": NaN}', /^a\.json:1:7: NaN/],
  ["[-Infinity]", /^a\.json:1:2: .*Infinity/],
  ["{'a': 1}", /^a\.json:1:2: .*Python/],
  ['{"a": None}', /Python/],
  ["{“a”: 1}", /typographic quote/],
  ['{"a":\u00a01}', /U\+00A0/],
  ["{a: 1}", /"a" is not JSON.*double quotes/],
  ['{"zip": 01234}', /not a JSON number/],
  ['{"dir": "C:\\users"}', /backslash/],
  ["\n<!DOCTYPE html><title>502</title>", /^a\.json:2:1: .*HTML/],
  ["HTTP/2 200\r\ncontent-type: application/json\r\n\r\n{}", /HTTP headers/],
  ["Not Found", /Expected JSON, but found "Not Found"/],
  ['{"a": [1, 2', /^a\.json:1:12: .*cut off/],
  ['{"a": "some te', /cut off/],
  ['{"a": tr', /cut off/],
  [Buffer.from('{"a": "ü').subarray(0, -1), /cut off/],
  ["", /^a\.json: .*empty/],
  ["\ufeff // nothing\n", /empty/],
  ['{\r"a": 1,\r\n"invoice": ,\n"b": 2}', /^a\.json:3:12: Expected a value/],
  ['{"a":1}\n{"a":2\n{"a":3}\n', /^a\.json:3:1: Expected a comma/],
  ['{"a":1},\n{"a":2}', /^a\.json:1:8: .*\[ \]/],
  ["[1,,2]", /^a\.json:1:4: Expected a value/],
  ["{} /* open", /comment is never closed/],
  ["[".repeat(100_000), /^a\.json:1:501: .*500/],
])("refusal %#", (content, message) => expect(() => samplesOf(content)).toThrow(message));

test("500 levels are read", () => {
  const text = "[".repeat(500) + "]".repeat(500);
  expect(JSON.stringify(valuesOf(text.replace("]", "/**/]"))[0])).toBe(text);
});

test("integers that are not safe are bigints", () => {
  expect(valuesOf("[9007199254740991, 9007199254740992, -9007199254740993, 1e21]")).toEqual([
    [9007199254740991, 9007199254740992n, -9007199254740993n, 1e21],
  ]);
});

test("numbers that lose digits are listed, up to a limit", () => {
  const kept = "0.1, 1.10, 43.420273000000009, 0.0e5, 1.500000000000000000000, 5e-324";
  const lost = ["0.1234567890123456789", "1e400", "1e-400", "9007199254740993.0"];
  expect(samplesOf(`{"kept": [${kept}], "lost": [${lost}]}`)[0].rounded).toEqual(
    lost.map((text, index) => ({ path: ["lost", index], text })),
  );
  expect(samplesOf(`[${"1e400,".repeat(100)}]`)[0].rounded).toHaveLength(32);
});

test("repeated keys are kept, and __proto__ is a key", () => {
  const object = valuesOf('{"a":1,"__proto__":{"x":1},"\\u0061":2,"a":3}')[0] as JsonObject;
  expect(Object.entries(object)).toEqual([
    ["a", 3],
    ["__proto__", { x: 1 }],
  ]);
  expect({ ...object }[REPEATS]).toEqual(new Map([["a", [1, 2, 3]]]));
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
});

test("clean JSON loads no parser, even to find a place", () => {
  const missing = () => expect.unreachable();
  const source = sourceOf('{}\n{"a": [43.420273000000009,\n {"b": 1}]}');
  const [, sample] = readSamples(source, { jsonc: missing, yaml: missing });
  expect(sample.locate(["a", 1, "b", "gone"])).toEqual({ file: "a.json", line: 3, column: 3 });
});

describe("large files", () => {
  const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, text: "x".repeat(99) }));
  const lines = (count) => rows(count).map((row) => JSON.stringify(row));

  test("an array past 4 MiB comes in slices that know their places", () => {
    const slices = samplesOf(`[\n${lines(40_000).join(",\n")}]`);
    expect(slices.flatMap((slice) => slice.value)).toEqual(rows(40_000));
    expect(Math.max(...slices.map((slice) => slice.size))).toBeLessThan(257 * 1024);
    for (const { value, sliceStart, locate } of slices) {
      expect(value[0].id).toBe(sliceStart);
      expect(locate([0, "id"])).toEqual({ file: "a.json", line: sliceStart + 2, column: 2 });
    }
  });

  test("a smaller array, and an object of any size, come whole", () => {
    for (const content of [rows(20_000), { rows: rows(40_000) }]) {
      const samples = samplesOf(JSON.stringify(content));
      expect(samples.map((each) => [each.sliceStart, each.value])).toEqual([[undefined, content]]);
    }
  });

  test("on request, an object of many keys comes in slices, and one of few keys whole", () => {
    const objects = { above: 0, length: 1000, members: 100 };
    const read = (value) =>
      samplesOf(JSON.stringify(value), undefined, { above: Infinity, length: 1000, objects });
    const map = Object.fromEntries(rows(250).map((row) => [`k${row.id}`, row]));
    const slices = read(map);
    expect(slices.map((slice) => slice.sliceStart)).toEqual([0, 100, 200]);
    expect(Object.assign({}, ...slices.map((slice) => slice.value))).toEqual(map);
    const few = { first: rows(200), second: rows(200) };
    expect(read(few).map((each) => [each.sliceStart, each.value])).toEqual([[undefined, few]]);
  });

  test("a broken line is refused without reading on", () => {
    function* endless() {
      yield Buffer.from('{"a":1}\n{"a":[\n');
      for (;;) yield Buffer.from('{"a":1}\n'.repeat(1000));
    }
    const source = { file: "a.json", size: Infinity, chunks: endless() };
    expect(() => [...readSamples(source, libraries)]).toThrow(/^a\.json:4:1: /);
  });
});

test("a repeated key is found in a map of very many keys, and placed at its last value", () => {
  const entries = Array.from({ length: 60_000 }, (_, n) => `"k${n}":{"n":${n}}`).join();
  const [plain, repeated] = ["", ',\n"k0":1'].flatMap((end) =>
    samplesOf(`{"users":{${entries}${end}}}`),
  );
  expect([plain?.hasRepeats, repeated?.hasRepeats]).toEqual([false, true]);
  expect([plain, repeated].map((each) => each?.locate(["users", "k0"]).line)).toEqual([1, 2]);
});

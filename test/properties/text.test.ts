import fc from "fast-check";
import { expect, test } from "vitest";
import { loadModule } from "../../scripts/lib/load.js";
import { withFiles } from "../../scripts/lib/with-files.js";
import { generateModule } from "../../src/generate/generate.js";
import { createHost } from "../../src/project/host.js";
import { configFromDocument } from "../../src/rules/config.js";
import { build } from "../support/generated.js";
import { runs } from "../support/property.js";

const PIECES = [
  '"',
  "'",
  "`",
  "${x}",
  "*/",
  "/*",
  "//",
  "\\",
  "\n",
  "\r",
  "\u2028",
  "\u2029",
  "\ud800",
  "\udc00",
  "\0",
  "\u202e",
  "😀",
  "é",
  "名",
  "@internal",
  "a",
  "B",
  " ",
  "1",
  "__proto__",
  "</script>",
  "/",
];
const nasty = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 })
  .map((pieces) => pieces.join(""));
const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

test("keys, values, descriptions and patterns stay text", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(nasty, { minLength: 4, maxLength: 4 }),
      async ([a, b, c, d]) => {
        const variant = (tag) => ({
          title: tag,
          properties: { [a]: { const: tag } },
          required: [a],
        });
        const schema = {
          description: a,
          type: "object",
          properties: {
            [a]: { enum: [b, c], description: d, default: c, deprecated: true },
            [b]: { type: "string", pattern: `^${escaped(d)}$` },
            [c]: { oneOf: [variant(b), variant(d)] },
          },
          patternProperties: { [`^!${escaped(a)}`]: { type: "number" } },
          required: [a, b],
        };
        const { module, refuses } = await build({
          schema,
          rules: { [`Root[${JSON.stringify(b)}]`]: { doc: c, deprecated: d } },
        });
        const wire = { [a]: b, [b]: d, [c]: { [a]: d }, [`!${a}`]: 1 };
        expect(JSON.parse(module.serializeRoot(module.parseRoot(JSON.stringify(wire))))).toEqual(
          wire,
        );
        refuses({ ...wire, [b]: `${d}!` });
        refuses({ ...wire, [a]: d });
      },
    ),
    runs(40),
  );
});

test("a sidecar's file name stays in its comment", async () => {
  const name = "a*`${x}\u2028throw 1;\n.codegen.json";
  const files = { [name]: { types: { Root: { samples: "a.json" } } }, "a.json": { n: 1 } };
  const { code } = await withFiles(files, (folder) => {
    const host = createHost(folder);
    return generateModule(configFromDocument(host.readDocument(name)), host);
  });
  expect(loadModule(code).parseRoot('{"n":2}')).toEqual({ n: 2 });
});

test("no payload changes a prototype", async () => {
  const { module } = await build({
    samples: [
      '{"__proto__":{"polluted":1},"map":{"1":{"a":1}},"opt":{"__proto__":1}}',
      '{"__proto__":{"polluted":1},"map":{},"opt":{}}',
    ],
    sidecar: { unknownKeys: "keep", extras: ["patch"] },
  });
  const wire =
    '{"__proto__":{"polluted":2},"map":{"__proto__":{"a":2,"__proto__":{"b":1}}},"opt":{"__proto__":2},"constructor":{"prototype":{"c":1}}}';
  const value = module.patchRoot(module.parseRoot(wire), JSON.parse(wire));
  expect(module.serializeRoot(value)).toBe(wire);
  for (const each of [value, value.map, value.opt, value.extra, module.encodeRoot(value)])
    expect(Object.getPrototypeOf(each)).toBe(Object.prototype);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

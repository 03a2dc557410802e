import { expect, test } from "vitest";
import { build } from "../support/generated.js";

const number = { type: "number" };
const object = (properties, more?) => ({ type: "object", properties, ...more });
const nest = (depth, leaf, wrap) => (depth === 0 ? leaf : wrap(nest(depth - 1, leaf, wrap)));
const deep = (leaf) => nest(7, leaf, (inner) => object({ inner }));
const always = (then) => ({ if: { type: "object" }, then });
const [withA, withB] = [object({ a: number }), object({ b: number })];
const both = { a: 1, b: 2 };

test.each([
  [
    "far down in a branch",
    { ...deep(withA), ...always(deep(withB)) },
    nest(7, both, (inner) => ({ inner })),
  ],
  [
    "only required by a branch",
    object({ x: withA }, always(object({ x: { required: ["b"] } }))),
    { x: both },
  ],
  [
    "additional in a branch",
    object({ x: withA }, always(object({ x: { additionalProperties: number } }))),
    { x: both },
  ],
  [
    "under a branch's pattern",
    object({ x: withA }, always({ patternProperties: { "^x": withB } })),
    { x: both },
  ],
  [
    "under the same pattern in a branch",
    { patternProperties: { "^x": withA }, ...always({ patternProperties: { "^x": withB } }) },
    { x: both },
  ],
  [
    "in a branch beside patterns",
    { ...withA, patternProperties: { "^x": number }, ...always(withB) },
    both,
  ],
  ["demanded by another key", { ...withA, dependentRequired: { a: ["b"] } }, both],
  ["in contains", { type: "array", items: withA, contains: withB }, [both]],
])("a key survives that is %s", async (_, schema, wire) => {
  const { module } = await build({ schema });
  expect(JSON.parse(module.serializeRoot(module.parseRoot(JSON.stringify(wire))))).toEqual(wire);
});

test("a constant object keeps the keys that are not properties", async () => {
  const { reads } = await build({ schema: { ...withA, const: both } });
  reads(both, { a: 1, extra: { b: 2 } });
});

test("scalars stay literal in an enum that has arrays too", async () => {
  const { reads, refuses } = await build({
    schema: { enum: ["all", 0, [1]] },
    types: 'same<m.Root, "all" | 0 | unknown[]>(true);',
  });
  reads([1]);
  refuses([2]);
});

import { expect, test } from "vitest";
import { build } from "../support/generated.js";

const DATE_TIME = { type: "string", format: "date-time" };
const EPOCH = "1970-01-01T00:00:00.000Z";
const sidecar = { extras: ["patch"] };
const wrapped = (depth, inner, wrap) => Array.from({ length: depth }).reduce(wrap, inner);

test("an object of very many optional keys compiles", async () => {
  const properties = Object.fromEntries(
    Array.from({ length: 1100 }, (_, n) => [`k${n}`, { type: "number" }]),
  );
  const { reads, refuses, module } = await build({
    schema: { type: "object", properties },
    sidecar,
  });
  reads({ k0: 1, k1099: 2 });
  refuses({ k700: "x" }, "$.k700");
  expect(module.patchRoot({ k0: 1 }, { k900: 2 })).toEqual({ k0: 1, k900: 2 });
});

test("deeply nested maps give a module in step with their depth", async () => {
  const schema = wrapped(100, DATE_TIME, (inner) => ({
    type: "object",
    additionalProperties: inner,
  }));
  const { reads, code } = await build({ schema, sidecar });
  const nest = (leaf) => wrapped(100, leaf, (inner) => ({ k: inner }));
  reads(nest(EPOCH), nest(new Date(0)));
  expect(code.length).toBeLessThan(200_000);
});

test("so do arrays near the limit of nesting", async () => {
  const nest = (leaf) => wrapped(495, leaf, (inner) => [inner]);
  const { module, code } = await build({ samples: [nest(EPOCH)] });
  expect(module.serializeRoot(module.decodeRoot(nest(EPOCH)))).toBe(JSON.stringify(nest(EPOCH)));
  expect(code.length).toBeLessThan(200_000);
});

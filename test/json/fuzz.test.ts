import fc from "fast-check";
import { test } from "vitest";
import { properties } from "./reader-properties.js";

for (const [name, property] of Object.entries(properties)) {
  test(name, () => fc.assert(property, { seed: 1, numRuns: 300 }));
}

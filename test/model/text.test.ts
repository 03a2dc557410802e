import { expect, test } from "vitest";
import { nearName, offerNames } from "../../src/model/text.js";

test.each([
  ["otu", ["out", "types"], "out"],
  ["unknown_keys", ["unknownKeys"], "unknownKeys"],
  ["ORDER", ["Orders", "Order"], "Order"],
  ["api/ordr.json", ["api/order.json"], "api/order.json"],
  ["open", ["out", "openapi"], undefined],
  ["x", ["y"], undefined],
  ["samples/cat.json", ["samples/dog.json"], undefined],
  ["--foo", ["--from"], undefined],
])("%s among %j is near %s", (word, candidates, near) => {
  expect(nearName(word, candidates)).toBe(near);
});

test("where no name is near, the valid ones are listed", () => {
  expect(offerNames("open", ["out", "types", "out"])).toBe(" Choose from out or types.");
  expect(offerNames("open", [])).toBe("");
});

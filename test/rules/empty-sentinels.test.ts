import { expect } from "vitest";
import { cases, NUMBER, objectOf } from "./cases.js";

const ship = { days: 2 };
const types = "same<m.Root['ship'], m.Ship | null>(true); same<m.Ship['days'], number>(true);";
const readsNull = (wire) => [{ ship: wire }, { ship: null }, { ship: null }];

cases({
  "[] and {} are null, and make no key optional": {
    samples: [{ ship: [] }, { ship: {} }, { ship: "" }, { ship }],
    rules: { "Root.ship": { nullValues: [[], {}, ""] } },
    sidecar: { extras: ["patch"] },
    types,
    reads: [readsNull([]), readsNull({}), readsNull(""), [{ ship }]],
    refuses: [
      [{ ship: [ship] }, "$.ship"],
      [{ ship: { other: 1 } }, "$.ship.days"],
    ],
    check({ patchRoot }, code) {
      expect(patchRoot({ ship }, { ship: [] })).toStrictEqual({ ship: null });
      expect(code).toContain("nullValues=[] nullValues={}");
    },
  },
  "a schema's empty array is no longer a member": {
    schema: objectOf({
      ship: { oneOf: [objectOf({ days: NUMBER }), { type: "array", maxItems: 0 }] },
    }),
    rules: { "Root.ship": { nullValues: [[]] } },
    types,
    reads: [readsNull([]), [{ ship }]],
    refuses: [[{ ship: {} }, "$.ship.days"]],
  },
  "an array with elements stays one": {
    samples: [{ ship: [] }, { ship: [1] }],
    rules: { "Root.ship": { nullValues: [[]] } },
    reads: [readsNull([]), [{ ship: [2] }]],
  },
  "a container with content is no sentinel": {
    samples: [{ ship }],
    rules: { "Root.ship": { nullValues: [[1]] } },
    fails: /must be text, a number, true, false, null, \[\] or \{\}/,
  },
});

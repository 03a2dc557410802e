import { expect, test } from "vitest";
import type { Json } from "../../src/model/json.js";
import { BUILT_INS } from "../../src/sidecar/converters/index.js";

test.each<[string, Record<string, Json>, string]>([
  ["dateTime", { assumeZone: "Europe/Paris" }, 'Use Z, or an offset such as "+02:00"'],
  ["dateTime", { assumeZone: "+25:00" }, "assumeZone cannot be"],
  ["date", { pattern: "DD.MM.yyyy" }, "has no field DD"],
  ["date", { pattern: "yyyy-mm-dd" }, "lacks the month. Add MM, M or MMM"],
  ["date", { pattern: "" }, "lacks the year"],
  ["date", { pattern: "yyyy MM MMM" }, "month more than once"],
  ["date", { pattern: "yyyy '" }, "leaves a quote open"],
  ["date", { pattern: "yyyyMd" }, "Use MM"],
  ["integer", { radix: 37 }, "from 2 to 36"],
  ["integer", { radix: 16, group: "," }, "radix does not go with"],
  ["number", { group: "." }, 'decimal and group are both "."'],
  ["number", { decimal: "1" }, "no digit or sign"],
  ["boolean", { truthy: ["Y"] }, "truthy and falsy go together"],
  ["boolean", { truthy: ["Y"], falsy: ["N", "Y"] }, '"Y" is both'],
  ["boolean", { truthy: ["Y"], falsy: [0] }, "differ in kind"],
  ["boolean", { truthy: ["Y"], falsy: [null] }, "null never reaches"],
  ["split", { separator: "" }, "cannot be empty"],
])("%s with %j is a problem", (name, options, problem) => {
  expect(BUILT_INS[name]!.resolve(options, [])).toContain(problem);
});

test.each(Object.entries(BUILT_INS))("%s needs no options", (name, builtIn) => {
  expect(builtIn.resolve({}, [])).toMatchObject({ name, reads: builtIn.appliesTo });
});

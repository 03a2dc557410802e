import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { ORDERS, project, sidecar } from "./run.js";

test("export prints a schema that the samples fit", () => {
  const { succeeds, json } = project(ORDERS);
  const { stdout } = succeeds("export --to schema");
  expect(new Ajv2020().validate(JSON.parse(stdout), ORDERS["order-1.json"])).toBe(true);
  expect(json("export order-1.json --to schema").code).toBe(stdout);
});

test.each([
  ["schema", /^\{\n {2}"\$comment"/],
  ["wire-types", /^\/\/ [^]*cust_no: string/],
  ["python", /^# [^]*class Order/],
  ["php", /^<\?php\n\/\/ /],
])("export --to %s replaces its own earlier file", (target, form) => {
  const { succeeds, read, write } = project(ORDERS);
  succeeds(`export --to ${target} --out wire/out`);
  expect(read("wire/out")).toMatch(form);
  write("order-2.json", { ...ORDERS["order-1.json"], coupon: "x" });
  succeeds(`export --to ${target} --out wire/out`);
  expect(read("wire/out")).toContain("coupon");
});

test("export spares modules and inputs, and wants one sidecar and a known target", () => {
  const { succeeds, fails, write } = project(ORDERS);
  succeeds();
  expect(fails(2, "export --to wire-types --out order.ts").stderr).toContain("--force");
  expect(fails(2, "export --to schema --out order-1.json --force").stderr).toContain("an input");
  expect(fails(2, "export --to cobol").stderr).toMatch(/schema, wire-types, .*csharp/);
  write("user.codegen.yaml", sidecar("User"));
  expect(fails(2, "export --to schema").stderr).toContain(
    "order.codegen.yaml or user.codegen.yaml",
  );
  succeeds("export order.codegen.yaml --to schema");
});

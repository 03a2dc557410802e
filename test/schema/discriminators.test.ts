import { expect, test } from "vitest";
import { build } from "../support/generated.js";
import { api, number, object, ref, string } from "../support/schemas.js";

const by = (mapping?) => ({ discriminator: { propertyName: "kind", mapping } });
const vehicles = {
  Van: object({ kind: string, load: number }),
  Bus: object({ kind: string, seats: number }),
  Ship: object({ kind: string }),
};

test("a variant that is a union by the same key brings its own tags", async () => {
  const { reads, refuses } = await build({
    openapi: api({
      Root: { oneOf: [ref("Road"), ref("Ship")], ...by() },
      Road: { oneOf: [ref("Van"), ref("Bus")], ...by() },
      ...vehicles,
    }),
    types: 'same<m.Van["kind"], "Van">(true);',
  });
  reads({ kind: "Bus", seats: 9 });
  refuses({ kind: "Road", seats: 9 }, "$.kind");
});

test("a mapping may name the members of a variant", async () => {
  const { reads, refuses } = await build({
    openapi: api({
      Root: { oneOf: [ref("Road"), ref("Ship")], ...by({ van: "Van", bus: "Bus" }) },
      Road: { oneOf: [ref("Van"), ref("Bus")] },
      ...vehicles,
    }),
  });
  reads({ kind: "van", load: 1 });
  refuses({ kind: "van", seats: 1 }, "$.load");
});

test("variants in other files are known by mapping, component or file", async () => {
  const { reads, refuses } = await build({
    openapi: api({
      Root: {
        oneOf: ["a.json", "b.json", "Ship.json"].map(($ref) => ({ $ref })),
        ...by({ van: "Van" }),
      },
      Van: { $ref: "a.json" },
      Bus: { $ref: "b.json" },
    }),
    files: { "a.json": vehicles.Van, "b.json": vehicles.Bus, "Ship.json": vehicles.Ship },
  });
  reads({ kind: "van", load: 1 });
  reads({ kind: "Bus", seats: 1 });
  reads({ kind: "Ship" });
  refuses({ kind: "a", load: 1 }, "$.kind");
});

test("variants that share a tag are told apart by their fields", async () => {
  const kind = { enum: ["road"] };
  const { reads, notices } = await build({
    openapi: api({
      Root: { oneOf: [ref("Van"), ref("Bus")], ...by() },
      Van: object({ kind, load: number }),
      Bus: object({ kind, seats: number }),
    }),
  });
  reads({ kind: "road", seats: 9 });
  expect(notices).toContain("no tag of its own");
});

test("text and null stand beside the tagged variants", async () => {
  const { reads } = await build({
    openapi: api({
      Root: { anyOf: [ref("Van"), ref("Bus"), string], ...by() },
      Van: { ...vehicles.Van, nullable: true },
      Bus: vehicles.Bus,
    }),
  });
  reads('"walk"');
  reads("null");
  reads({ kind: "Van", load: 1 });
});

test("a mapping's keys stand for numbers where the tag is one", async () => {
  const { reads, refuses } = await build({
    openapi: api({
      Root: { oneOf: [ref("Old"), ref("New")], ...by({ 1: "Old", 2: "New" }) },
      Old: object({ kind: number }),
      New: object({ kind: number, size: number }),
    }),
  });
  reads({ kind: 2, size: 1 });
  refuses({ kind: "1" }, "$.kind");
});

test("a child that adds nothing is a variant, and a mapping may have a loose end", async () => {
  const { reads, notices } = await build({
    openapi: api({
      Root: object({ kind: string }, by({ gone: "Gone" })),
      Van: { allOf: [ref("Root"), object({ load: number })] },
      Ship: { allOf: [ref("Root")] },
    }),
  });
  reads({ kind: "Ship" });
  expect(notices).toContain('The mapping of "gone" is ignored');
});

test("a child may be a parent by the same key, in any order", async () => {
  const { reads, refuses } = await build({
    openapi: api({
      Van: { allOf: [ref("Road"), object({ load: number })] },
      Road: { allOf: [ref("Root"), object({ wheels: number })], ...by({ van: "Van" }) },
      Root: { allOf: [object({ kind: string }, by())] },
    }),
  });
  reads({ kind: "van", wheels: 4, load: 1 });
  reads({ kind: "Road", wheels: 2 });
  refuses({ kind: "van", load: 1 }, "$.wheels");
});

test("children may repeat their parent's discriminator", async () => {
  const tags = by({ van: "Van", bus: "Bus" });
  const { reads } = await build({
    openapi: api({
      Root: { oneOf: [ref("Van"), ref("Bus"), ref("Van")], ...by() },
      Vehicle: object({ kind: string }, tags),
      Van: { allOf: [ref("Vehicle"), object({ load: number })], ...tags },
      Bus: { allOf: [ref("Vehicle"), object({ seats: number })], ...tags },
    }),
    types: "same<m.Vehicle, m.Van | m.Bus | m.PlainVehicle>(true);",
  });
  reads({ kind: "bus", seats: 9 });
});

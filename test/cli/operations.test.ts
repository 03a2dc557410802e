import { expect, test } from "vitest";
import { objectOf, STRING } from "../rules/cases.js";
import { api, operation } from "../schema/operation-documents.js";
import { project } from "./run.js";

const PET = objectOf({ pet_name: STRING });
const PATHS = {
  "/pets": {
    get: { ...operation("pets: list", PET), tags: ["pets\nall"] },
    post: operation("addPet", PET, PET),
  },
  "/stores/{id}": { get: operation(undefined, PET), delete: operation("close") },
};
const shop = (schemas = { Toy: PET }) => project({ "shop.json": api(PATHS, schemas).openapi });

test("--operation and --side choose the mappers", () => {
  const { succeeds, fails, write } = shop();
  const { stdout } = succeeds([
    "--operation",
    "addPet",
    "shop.json",
    "--operation",
    "GET /stores/*",
    "--side",
    "server",
  ]);
  expect(stdout.match(/(?<=export function )(de|en)code\w+/g).sort()).toEqual([
    "decodeAddPetRequest",
    "encodeAddPetResponse",
    "encodeGetStoresByIdResponse",
  ]);
  expect(fails(2, "shop.json --operation adPet").stderr).toContain('Did you mean "addPet"?');
  expect(fails(2, "shop.json --side server").stderr).toContain("--operation all");
  write("pet.json", { a: 1 });
  expect(fails(2, "pet.json --operation all").stderr).toContain("is for an OpenAPI document");
});

test("init lists the operations, and they work uncommented", () => {
  const { succeeds, read, write } = shop();
  succeeds("init shop.json");
  succeeds();
  expect(read("shop.ts")).toContain("parseToy");
  expect(read("shop.codegen.yaml")).toContain("  #   - addPet # POST /pets\n");
  expect(read("shop.codegen.yaml")).not.toContain("close");
  write("shop.codegen.yaml", read("shop.codegen.yaml").replace(/^ {2}# /gm, "  "));
  succeeds();
  expect(read("shop.ts").match(/(?<=export function parse)\w+/g)).toEqual([
    "PetsListResponse",
    "AddPetResponse",
    "GetStoresByIdResponse",
  ]);
});

test("init chooses all operations of a document without components", () => {
  const { succeeds, read } = shop({});
  succeeds("init shop.json");
  succeeds();
  expect(read("shop.ts")).toContain("parseGetStoresByIdResponse");
});

test("verify takes the types of operations, also those that are only written", () => {
  const { succeeds, fails, read, write } = shop();
  succeeds("init shop.json --operation addPet");
  expect(read("shop.codegen.yaml")).toContain("    - addPet\n");
  write("good.json", { pet_name: "a" });
  write("bad.json", { pet_name: 1 });
  for (const type of ["AddPetResponse", "AddPetRequest"]) {
    succeeds(`verify good.json --type ${type} --strict`);
    expect(fails(1, `verify bad.json --type ${type}`).stdout).toContain("pet_name");
  }
});

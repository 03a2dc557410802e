import { expect, test } from "vitest";
import { arrayOf, cases, NUMBER, objectOf, STRING } from "../rules/cases.js";
import { generateFrom } from "../support/generated.js";
import { api, component, operation, typeNamesOf } from "./operation-documents.js";

const ID = { ...NUMBER, readOnly: true };
const SECRET = { ...STRING, writeOnly: true };
const Pet = objectOf({ id: ID, pet_name: STRING, secret: SECRET });
const exchanging = (name, schemas, settings = {}) =>
  api({ "/a": { put: operation("put", component(name), component(name)) } }, schemas, {
    ...settings,
    openapi: { side: "both", ...settings.openapi },
  });

cases({
  "each view has its own fields, and requires them": {
    ...exchanging("Pet", { Pet: { ...Pet, additionalProperties: false } }),
    types: `same<m.PetInput, { petName: string; secret: string }>(true); same<m.Pet, { id: number; petName: string }>(true);`,
    check(m) {
      const wire = { id: 1, pet_name: "a", secret: "s" };
      expect(m.decodePutRequest(wire)).toEqual({ petName: "a", secret: "s" });
      expect(m.decodePutResponse(wire)).toEqual({ id: 1, petName: "a" });
      expect(() => m.decodePutRequest({ pet_name: "a" })).toThrow("secret");
      expect(() => m.decodePutResponse({ ...wire, other: 1 })).toThrow("other");
    },
  },
  "only what differs is copied, through recursion": {
    ...exchanging("Team", {
      Team: objectOf({
        members: arrayOf(component("Member")),
        place: component("Place"),
        login: component("Login"),
      }),
      Member: objectOf({ id: ID, team: component("Team") }, "team"),
      Place: objectOf({ city: STRING }),
      Login: objectOf({ user: STRING, secret: SECRET }),
    }),
    types: `same<m.MemberInput, { team?: m.TeamInput }>(true); same<m.TeamInput["login"], m.Login>(true);`,
    check: (_, code) =>
      expect(typeNamesOf(code).join(" ")).toBe(
        "Login LoginOutput Member MemberInput Place PutRequest PutResponse Team TeamInput",
      ),
  },
  "a field may be required in another part than the one that declares it": {
    ...exchanging("Dog", {
      Id: ID,
      Base: objectOf({ id: component("Id"), age: NUMBER }, "id", "age"),
      Dog: { allOf: [component("Base"), { required: ["id", "age"] }] },
    }),
    check(m) {
      expect(m.decodePutRequest({ age: 1 })).toEqual({ age: 1 });
      expect(() => m.decodePutResponse({ age: 1 })).toThrow("id");
    },
  },
  "a hierarchy keeps its tags, even readOnly ones": {
    ...exchanging("Animal", {
      Animal: {
        ...objectOf({ id: ID, kind: { ...STRING, readOnly: true } }),
        discriminator: { propertyName: "kind" },
      },
      Cat: { allOf: [component("Animal"), objectOf({ life_count: NUMBER })] },
    }),
    types: `same<m.CatInput["kind"], "Cat">(true);`,
    check(m) {
      const cat = m.decodePutRequest({ id: 1, kind: "Cat", life_count: 9 });
      expect(m.encodePutRequest(cat)).toEqual({ kind: "Cat", life_count: 9 });
      expect(m.decodePutResponse({ id: 1, kind: "Animal" })).toEqual({ id: 1, kind: "Animal" });
    },
  },
  "a component under only keeps every field and its name": {
    ...exchanging("Pet", { Pet }, { openapi: { only: ["Pet"] } }),
    types: `same<keyof m.Pet, "id" | "petName" | "secret">(true); same<m.PutResponse, m.PetOutput>(true); same<m.PutRequest, m.PetInput>(true);`,
  },
  "a view does not take the name of another component": {
    ...exchanging("Pet", { Pet, PetInput: STRING }),
    types: "same<m.PutRequest, m.PetInputBody>(true);",
  },
  "a webhook's request has the readOnly fields": {
    ...api(
      {},
      { Pet },
      {
        document: { webhooks: { born: { post: operation("born", undefined, component("Pet")) } } },
      },
    ),
    check: (m) =>
      expect(m.decodeBornRequest({ id: 1, pet_name: "a" })).toEqual({ id: 1, petName: "a" }),
  },
  "a rule on a component reaches both views": {
    ...exchanging("Pet", { Pet }),
    rules: {
      "Pet.pet_name": { name: "title" },
      "Pet.secret": { name: "password" },
      "Pet.id": { name: "key" },
      Pet: { typeName: "Animal" },
    },
    types: `same<keyof m.PutRequest, "title" | "password">(true); same<keyof m.Animal, "title" | "key">(true);`,
  },
  "a rule on a component holds where only its other view is used": {
    ...api({ "/a": { put: operation("put", undefined, component("Pet")) } }, { Pet }),
    rules: { "Pet.pet_name": { name: "title" } },
    types: `same<keyof m.PetInput, "title" | "secret">(true);`,
  },
  "pick may list a field that one view lacks": {
    ...exchanging("Pet", { Pet }),
    rules: { Pet: { pick: ["id", "pet_name"] } },
    types: `same<keyof m.PetInput, "petName">(true); same<keyof m.Pet, "id" | "petName">(true);`,
  },
});

test("choosing one more operation renames nothing", async () => {
  const Owner = objectOf({ id: ID, home: objectOf({ id: ID, city: STRING }) });
  const paths = {
    "/a": {
      put: operation("put", undefined, component("Owner")),
      get: operation("get", component("Owner")),
    },
  };
  const namesFor = async (operations) =>
    typeNamesOf((await generateFrom(api(paths, { Owner }, { openapi: { operations } }))).code);
  const apart = [...(await namesFor(["put"])), ...(await namesFor(["get"]))];
  expect(await namesFor("all")).toEqual(apart.sort());
});

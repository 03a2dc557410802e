import { describe, expect } from "vitest";
import { cases, NUMBER, objectOf, STRING } from "../rules/cases.js";

const user = (more) => objectOf({ login: STRING, id: NUMBER, url: STRING, ...more });
const component = (name) => ({ $ref: `#/components/schemas/${encodeURIComponent(name)}` });
const api = (schemas, { rules, version = 2, ...expected }) => ({
  files: { "api.json": JSON.stringify({ openapi: "3.0.3", components: { schemas } }) },
  sidecar: { version, openapi: "api.json", types: {}, rules },
  ...expected,
});
const declared = (code) => [...code.matchAll(/^export interface (\w+)/gm)].map(([, name]) => name);
const declares =
  (...names) =>
  (_, code) =>
    expect(declared(code).sort()).toEqual(names.sort());
const OCTO = { login: "octo", id: 1, url: "u" };
const twice = { One: objectOf({ owner: user() }), Two: objectOf({ owner: user() }) };

describe("copies of an inline shape", () => {
  cases({
    "are one type in format 2": api(twice, {
      check(m, code) {
        declares("One", "Two", "Owner")(m, code);
        expect(m.decodeTwo({ owner: OCTO })).toEqual({ owner: OCTO });
      },
    }),
    "stay apart in format 1": api(twice, {
      version: 1,
      check: declares("One", "Two", "OneOwner", "TwoOwner"),
    }),
    "merge from the inside out, in any order of fields": api(
      {
        One: objectOf({ head: objectOf({ sha: STRING, user: user() }) }),
        Two: objectOf({ head: objectOf({ user: user(), sha: STRING }) }),
      },
      { check: declares("One", "Two", "Head", "User") },
    ),
    "stay apart where a check differs": api(
      { ...twice, Two: objectOf({ owner: user({ id: { ...NUMBER, minimum: 5 } }) }) },
      {
        check(m) {
          expect(m.decodeOne({ owner: OCTO })).toEqual({ owner: OCTO });
          expect(() => m.decodeTwo({ owner: OCTO })).toThrow("$.owner.id");
        },
      },
    ),
    "take the type of an equal component": api(
      { user: user(), "nullable-user": { ...user(), nullable: true }, One: twice.One },
      { check: declares("User", "One"), types: "same<m.NullableUser, m.User | null>(true);" },
    ),
    "take no small component that only happens to be equal": api(
      { Tag: objectOf({ id: NUMBER }), One: objectOf({ owner: objectOf({ id: NUMBER }) }) },
      { check: declares("Tag", "One", "Owner") },
    ),
    "keep only the descriptions that hold for all": api(
      {
        One: objectOf({ owner: user({ id: { ...NUMBER, description: "Of the seller" } }) }),
        Two: objectOf({ owner: user({ id: { ...NUMBER, description: "Of the buyer" } }) }),
      },
      { check: (_, code) => expect(code).not.toMatch(/Of the/) },
    ),
    "part again for a rule at one site": api(twice, {
      rules: { "One.owner.login": { name: "handle" } },
      check(m) {
        expect(m.decodeOne({ owner: OCTO }).owner.handle).toBe("octo");
        expect(m.decodeTwo({ owner: OCTO }).owner.login).toBe("octo");
      },
    }),
  });
});

describe("names from schemas in format 2", () => {
  const generic = "Shop.Page`1[[Shop.Models.Order, Shop, Version=1.0.0.0, Culture=neutral]]";
  cases({
    "an exact name wins over a respelled one, and over an inline title": api(
      {
        Foo_Bar: objectOf({ a: { title: "FooBar", ...objectOf({ c: STRING }) } }),
        FooBar: objectOf({ b: STRING }),
      },
      { check: (m) => expect(m.decodeFooBar({ b: "x" })).toEqual({ b: "x" }) },
    ),
    "a .NET generic loses its assembly": api(
      { [generic]: objectOf({ total: NUMBER }), Shelf: objectOf({ page: component(generic) }) },
      { check: declares("PageOfOrder", "Shelf") },
    ),
    "an inline type hides no global": api(
      {
        Hook: objectOf({
          request: { title: "Request", ...user() },
          headers: objectOf({ host: STRING }),
        }),
      },
      { check: declares("Hook", "HookRequest", "HookHeaders") },
    ),
    "the object in a nullable component drops that word": api(
      { "nullable-user": { ...user(), nullable: true } },
      { check: declares("User") },
    ),
    "a member is named after a key that the others lack": api(
      {
        Rule: {
          oneOf: ["name", "id"].map((key) =>
            objectOf({ path: STRING, [key]: STRING }, "path", key),
          ),
        },
      },
      { check: declares("RuleWithName", "RuleWithId") },
    ),
  });
});

describe("less code", () => {
  const short = { ...STRING, maxLength: 3 };
  const either = { oneOf: [component("A"), STRING] };
  cases({
    "a shared function is named for all its users": api(
      { A: user(), One: objectOf({ author: either }), Two: objectOf({ merger: either }) },
      {
        check(m, code) {
          expect(code).toContain("function decodeAOrString(");
          expect(m.decodeTwo({ merger: OCTO })).toEqual({ merger: OCTO });
        },
      },
    ),
    "so is one that only checks, or whose members have checks": api(
      {
        A: user(),
        One: objectOf({
          tags: { type: "array", items: short },
          by: { anyOf: [short, component("A")] },
        }),
        Two: objectOf({
          names: { type: "array", items: short },
          to: { anyOf: [short, component("A")] },
        }),
      },
      {
        check(m, code) {
          expect(code).toMatch(/function decodeStringWithMaxLength3\(/);
          expect(code).toMatch(/function decodeStringOrA\(/);
          expect(() => m.decodeTwo({ names: ["long"], to: OCTO })).toThrow("$.names[0]");
        },
      },
    ),
    "a part with only optional fields needs no Object.assign": api(
      { A: user(), B: { allOf: [component("A"), objectOf({ bio: STRING }, "bio")] } },
      {
        check(m, code) {
          expect(code).not.toContain("Object.assign");
          const wire = { ...OCTO, bio: "b" };
          expect(m.encodeB(m.decodeB(wire))).toEqual(wire);
        },
      },
    ),
  });
});

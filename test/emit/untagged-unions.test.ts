import { expect } from "vitest";
import {
  arrayOf,
  cases,
  defined,
  mapOf,
  NUMBER,
  objectOf,
  orNull,
  STRING,
  thrownBy,
} from "../rules/cases.js";

const oneOf = ($defs) => ({ oneOf: Object.keys($defs).map(defined), $defs });
const messageFor = (m, wire) => thrownBy(() => m.decodeRoot(wire)).message;

const items = oneOf({
  Note: objectOf({ type: { const: "note" }, text: STRING }, "type"),
  Call: objectOf({ type: { const: "call" }, call_id: STRING }),
  Message: objectOf({ role: STRING, the_content: STRING }),
});

cases({
  "a member is written as itself, whatever else the value has": {
    schema: items,
    check(m) {
      const call = { type: "call", callId: "1", text: "label", role: 5 };
      expect(m.encodeRoot(call)).toEqual({ type: "call", call_id: "1" });
      expect(m.encodeRoot({ role: "user", theContent: "hi", uiKey: 3 })).toEqual({
        role: "user",
        the_content: "hi",
      });
    },
  },
  "members without required keys are written as the one that keeps most": {
    schema: {
      oneOf: ["a_b", "c_d"].map((key) =>
        arrayOf({ ...objectOf({ [key]: STRING }, key), additionalProperties: false }),
      ),
    },
    check: (m) => expect(m.encodeRoot([{ cD: "x", spare: 1 }])).toEqual([{ c_d: "x" }]),
  },
  "an object with a renamed property is no map": {
    schema: { anyOf: [objectOf({ user_id: STRING }), mapOf(STRING)] },
    reads: [[{ user_id: "a", other: "b" }]],
    check: (m) => expect(m.encodeRoot({ userId: "a", spare: "b" })).toEqual({ user_id: "a" }),
  },
  "a Date does not pass for an object without required properties": {
    schema: {
      oneOf: [
        objectOf({ at: objectOf({ a: STRING }, "a") }),
        objectOf({ at: { ...STRING, format: "date-time" } }),
      ],
    },
    reads: [[{ at: "1970-01-01T00:00:00.000Z" }, { at: new Date(0) }], [{ at: {} }]],
  },
  "a union with the closed empty object": {
    schema: { oneOf: [{ type: "object", additionalProperties: false }, objectOf({ a_b: STRING })] },
    reads: [[{}], [{ a_b: "x" }, { aB: "x" }]],
  },
  "an error points inside the member that a tag or a key names": {
    schema: items,
    refuses: [
      [{ type: "call", call_id: 5, text: "t" }, "$.call_id"],
      [{ type: "call" }, "$.call_id"],
      [{ role: "user" }, "$.the_content"],
      [{ type: "note", text: 1 }, "$.text"],
      [{ type: "other" }, "$"],
    ],
  },
  "or inside the member that gets furthest": {
    schema: { oneOf: [arrayOf(STRING), arrayOf(objectOf({ id: NUMBER }))] },
    refuses: [[[{ id: 1 }, { id: "2" }], "$[1].id"]],
  },
  "but at the union where members disagree on one place": {
    schema: oneOf({ Text: objectOf({ v: STRING }), Count: objectOf({ v: NUMBER }) }),
    check: (m) =>
      expect(messageFor(m, { v: true })).toBe(
        "$: expected a valid Text or a valid Count, found an object",
      ),
  },
  "an error names the members that fit where too many do": {
    schema: items,
    check: (m) =>
      expect(messageFor(m, { text: "t", role: "r", the_content: "c" })).toMatch(
        /Note and Message$/,
      ),
  },
  "an error says that null would do, but only at that place": {
    schema: objectOf(
      {
        a: orNull(STRING),
        b: orNull(objectOf({ id: NUMBER })),
        c: orNull({ enum: ["x", "y"] }),
        d: orNull({ type: "string", format: "date-time" }),
      },
      ..."abcd",
    ),
    check(m) {
      expect(messageFor(m, { a: 1 })).toBe("$.a: expected a string or null, found 1");
      expect(messageFor(m, { b: 1 })).toBe("$.b: expected an object or null, found 1");
      expect(messageFor(m, { b: {} })).toBe("$.b.id: expected a number, found nothing");
      expect(messageFor(m, { c: 1 })).toBe('$.c: expected one of "x", "y", null, found 1');
      expect(messageFor(m, { d: 1 })).toBe("$.d: expected an RFC 3339 date-time or null, found 1");
    },
  },
  "as: union tells members with the same required keys apart by the others": {
    schema: {
      oneOf: [
        objectOf({ id: STRING, last4: STRING }, "last4"),
        objectOf({ id: STRING, iban: STRING, bic: STRING }, "iban", "bic"),
      ],
    },
    rules: { Root: { as: "union" } },
    reads: [[{ id: "1" }], [{ id: "1", iban: "i" }], [{ id: "1", last4: "4" }]],
    refuses: [[{ id: "1", iban: 5 }, "$.iban"]],
  },
  "or by their values": {
    schema: { oneOf: [objectOf({ the_id: STRING }), objectOf({ the_id: NUMBER })] },
    rules: { Root: { as: "union" } },
    reads: [
      [{ the_id: "1" }, { theId: "1" }],
      [{ the_id: 1 }, { theId: 1 }],
    ],
    refuses: [[{ the_id: true }, "$.the_id"]],
  },
  "a date-time that an offset takes past the years 0 to 9999 is written with an offset": {
    schema: { type: "string", format: "date-time" },
    check(m) {
      for (const text of ["9999-12-31T23:59:59-05:00", "0000-01-01T00:00:00+23:59"])
        expect(m.decodeRoot(m.encodeRoot(m.decodeRoot(text)))).toEqual(new Date(text));
      expect(() => m.encodeRoot(new Date("+010000-06-01T00:00:00Z"))).toThrow(/year from 0/);
    },
  },
});

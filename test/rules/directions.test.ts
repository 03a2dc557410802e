import { expect } from "vitest";
import { cases, defined, NUMBER, objectOf } from "./cases.js";

const schema = {
  $defs: {
    Query: objectOf({ page_size: NUMBER }),
    Reply: objectOf({ total: NUMBER, next: objectOf({ offset: NUMBER }) }),
    Page: objectOf({ reply: defined("Reply") }),
  },
};
const listing = (more) => ({
  schema,
  sidecar: {
    types: Object.fromEntries(
      Object.keys(schema.$defs).map((name) => [name, { schema: `schema.json#/$defs/${name}` }]),
    ),
    ...more,
  },
});
const functionsOf = (m, type) =>
  Object.keys(m)
    .filter((name) => name.includes(type))
    .sort();

cases({
  "read gives no writers, and write no readers or reading extras": {
    ...listing({ directions: "read", extras: ["safe"] }),
    rules: { Query: { directions: "write" } },
    check(m) {
      expect(functionsOf(m, "Reply")).toEqual(["decodeReply", "parseReply", "safeParseReply"]);
      expect(functionsOf(m, "Query")).toEqual(["encodeQuery", "serializeQuery"]);
      expect(m.serializeQuery({ pageSize: 1 })).toBe('{"page_size":1}');
    },
  },
  "a type without mappers of its own is still mapped inside another": {
    ...listing(),
    rules: { Reply: { directions: "none" } },
    check(m) {
      const wire = { reply: { total: 1, next: { offset: 2 } } };
      expect(functionsOf(m, "Reply")).toEqual([]);
      expect(m.encodePage(m.decodePage(wire))).toEqual(wire);
    },
  },
  "none gives types alone": {
    ...listing({ directions: "none" }),
    types: "same<m.Query, { pageSize: number }>(true);",
    check: (m) => expect(m).toEqual({}),
  },
  "tolerant leaves a type that is only written as it is": {
    ...listing({ tolerant: true }),
    rules: { Query: { directions: "write" } },
    types: `same<[m.Query, m.Reply["total"]], [{ pageSize: number }, number | undefined]>(true);`,
  },
  "directions is for listed types": {
    ...listing(),
    rules: { "Reply.next": { directions: "read" } },
    fails: /no functions of its own/,
  },
});

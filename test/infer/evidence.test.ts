import { describe, expect } from "vitest";
import { cases } from "../rules/cases.js";

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const keyed = (keys, make) => Object.fromEntries(keys.map((key, n) => [key, make(key, n)]));
const word = (n) => `${"abcdefg"[n % 7]}${"hijklmn"[Math.floor(n / 7)]}word`;
const second = { version: 2 };

/** A case in which `at` is a map in every format: a new key is kept. */
const map = (at, entry, ...objects) => ({
  samples: objects.map((object) => ({ request_id: "r", [at]: object })),
  check(m) {
    const wire = { request_id: "r", [at]: { "any new key": entry } };
    expect(m.encodeRoot(m.decodeRoot(wire))).toEqual(wire);
  },
});
/** A case in which `at` is a record: its keys are required. */
const record = (at, ...objects) => ({
  samples: objects.map((object) => ({ request_id: "r", [at]: object })),
  refuses: [[{ request_id: "r", [at]: {} }]],
});
const size = (_, n) => ({ w: n, h: n });

describe("maps", () => {
  cases({
    "ids in capitals": map("open", { n: 1 }, { "QZ7KXM-4TP2A-HHD9RW": { n: 1 } }),
    "random ids in mixed case": map("rooms", 1, { "-Mx3kQ9zLw0aB7cD": 1 }),
    "numbered ids of any length": map("claims", [1], {
      P31: [1],
      P580: [2],
      P1082: [3],
      P2046: [4],
    }),
    variables: map("config", "x", {
      NODE_ENV: "a",
      LOG_LEVEL: "b",
      PORT: "c",
      DB_URL: "d",
      TZ: "e",
    }),
    "headers, however often they recur": map(
      "meta",
      "x",
      ...times(5, (n) => ({ "content-type": "a", host: `h${n}`, "x-trace": "t" })),
    ),
    "a name that says so": map("dependencies", "1.0.0", { left: "^1" }),
    "values that repeat their key in any field": map(
      "titles",
      { lang: "x", text: "y" },
      keyed(["one", "two"], (lang) => ({ lang, text: "t" })),
    ),
    "many like objects, in any number of samples": map(
      "sites",
      { w: 1, h: 1 },
      ...times(4, () => keyed(times(35, word), size)),
    ),
    "labels that people typed": map(
      "cells",
      { id: "z", type: "box", box: true },
      {
        Name: { id: "a", type: "title", title: "x" },
        "In stock": { id: "b", type: "box", box: true },
      },
      {
        Name: { id: "a", type: "title", title: "y" },
        "Done?": { id: "c", type: "box", box: false },
      },
    ),
    "like values alone are a record": record(
      "sizes",
      keyed(["small", "medium", "large", "thumb", "full", "wide"], size),
    ),
    "so are rows whose odd keys always recur": record(
      "row",
      ...times(6, (n) => ({
        "First name": `a${n}`,
        "Last name": "b",
        "Zip code": "c",
        "Home town": "d",
        "Job title": "e",
      })),
    ),
    "so is a change under a key that ends in _by_id": record("updated_by_id", {
      previous: 1,
      current: 2,
    }),
    "so are keys in the style of the whole document": {
      samples: [
        {
          USER: { FIRST_NAME: "a", LAST_NAME: "b", HOME_TOWN: "c", JOB_TITLE: "d", NICK_NAME: "e" },
        },
      ],
      refuses: [[{ USER: {} }]],
    },
    "the elements of a map are not named like it": {
      samples: [{ labels: [{ name: "a", color: "b" }] }],
      refuses: [[{ labels: [{}] }, "$.labels[0].name"]],
    },
  });
});

describe("data is no tag", () => {
  cases({
    "a name that identifies an element": {
      samples: times(3, (n) => ({
        all: [
          { name: "web", ports: [n] },
          { name: "db", command: `c${n}` },
        ],
      })),
      reads: [[{ all: [{ name: "cache" }] }]],
    },
    "a place that brings its code along": {
      samples: times(6, (n) =>
        n % 2
          ? { province: "Kent", code: "KT", street: `s${n}`, lat: n }
          : { province: "Devon", code: "DV", street: `s${n}`, main: true },
      ),
      reads: [[{ province: "Essex", code: "EX", street: "s" }]],
    },
    "a number beside one more key": {
      samples: times(4, (n) => ({ kind: 1 + (n % 2), id: n, ...(n % 2 && { note: "n" }) })),
      reads: [[{ kind: 3, id: 1 }]],
    },
    "an HTTP method": {
      samples: times(12, (n) =>
        n % 2 ? { method: "GET", url: `u${n}` } : { method: "POST", url: `u${n}`, body: "b" },
      ),
      reads: [[{ method: "PUT", url: "u", body: "b" }]],
    },
  });
});

const once = [
  { event_name: "user_create", email: "e", login: "l" },
  { event_name: "push", ref: "r", commits: 1 },
  { event_name: "key_create", key: "k", bits: 1 },
];
const common = (id) => ({ id, status: "a", customer: 1, address: 1, currency: "x", created: 1 });
const person = (n) => ({ id: n, login: `l${n}`, avatar: "a", home: "h", bio: "b", team: "t" });

describe("format 2", () => {
  cases({
    "format 1 suggests a tag whose values were each seen once": {
      samples: once,
      notice: /tag: event_name/,
    },
    "format 2 splits by it": {
      samples: once,
      sidecar: second,
      refuses: [[{ event_name: "push" }, "$.ref"]],
    },
    "two samples are enough where the tag names a key": {
      samples: [
        { type: "page", page: 1 },
        { type: "table", table: "t" },
      ],
      sidecar: second,
      refuses: [[{ type: "page" }, "$.page"]],
    },
    "things with keys of their own stay apart": {
      samples: times(4, (n) =>
        n % 2
          ? { type: "plan", data: { ...common(n), renews: 1, cycle: 1 } }
          : { type: "bill", data: { ...common(n), total: 1, paid: true } },
      ),
      sidecar: second,
      refuses: [[{ type: "bill", data: common(1) }, "$.data.total"]],
    },
    "an optional key stays in the variants that had it": {
      samples: [
        { type: "text", text: "a" },
        { type: "text", text: "b" },
        { type: "tool", name: "c", caller: "x" },
        { type: "tool", name: "d" },
        { type: "result", out: "d", caller: "x" },
      ],
      sidecar: second,
      types: `same<keyof Extract<m.Root, { type: "text" }>, "type" | "text">(true);`,
    },
    "a look-alike does not make a key optional": {
      samples: times(3, (n) => ({ author: { ...person(n), email: "e" }, reviewer: person(n + 5) })),
      sidecar: second,
      refuses: [[{ author: person(1), reviewer: person(2) }, "$.author.email"]],
    },
    "one shape under unrelated keys is one type": {
      samples: [
        keyed(["subject", "performer", "encounter"], (key) => ({ reference: key, display: "d" })),
      ],
      sidecar: second,
      check: (_, code) => expect(code.match(/^ {2}display: string;/gm)).toHaveLength(1),
    },
    "but not a date and a text, nor a lone id": {
      samples: [
        {
          a: { at: "2031-03-09T08:00:00Z", by: "x" },
          b: { at: "home", by: "y" },
          team: { id: 1 },
          tag: { id: 2 },
        },
      ],
      sidecar: second,
      types: `same<[m.A["at"], m.B["at"], m.Team, m.Tag], [Date, string, { id: number }, { id: number }]>(true);`,
    },
    "one or many are one type": {
      samples: [
        { ref: { code: "a", text: "a" } },
        {
          ref: [
            { code: "b", text: "b", lang: "en" },
            { code: "c", text: "c" },
          ],
        },
      ],
      sidecar: second,
      reads: [[{ ref: { code: "a", text: "a", lang: "nb" } }]],
    },
    "a union within another keeps its own tags": {
      samples: times(2, (n) => ({
        blocks: [
          {
            type: "section",
            text: `t${n}`,
            accessory: n ? { type: "image", url: "u" } : { type: "picker", day: 1 },
          },
          { type: "section", text: "t", accessory: { type: "image", url: "w" } },
          { type: "image", url: "v" },
        ],
      })),
      sidecar: second,
      refuses: [[{ blocks: [{ type: "picker", day: 1 }] }, "$.blocks[0].type"]],
    },
  });
});

describe("a rule for fixed keys keeps an object from becoming a map", () => {
  const samples = [{ id: 1, headers: { Accept: "a", Host: "b", "User-Agent": "c" } }];
  const ids = [{ users: { 101: { user_name: "a" }, 102: { user_name: "b" } } }];
  cases({
    "without one, it is a map": {
      samples,
      reads: [
        [
          { id: 1, headers: {} },
          { id: 1, headers: {} },
        ],
      ],
    },
    "by its path": {
      samples,
      rules: { "Root.headers": { ignoreCase: true } },
      reads: [
        [
          { id: 1, headers: { accept: "a", HOST: "b", "user-agent": "c" } },
          { id: 1, headers: { accept: "a", host: "b", userAgent: "c" } },
          samples[0],
        ],
      ],
    },
    "by its type's name": {
      samples,
      rules: { "Headers.Host": { name: "server" } },
      reads: [[samples[0], { id: 1, headers: { accept: "a", server: "b", userAgent: "c" } }]],
    },
    "with a notice where the keys are data": {
      samples: ids,
      rules: { "Root.users": { naming: "keep" } },
      notice: /add \[\*\] to its selector/,
    },
  });
});

describe("in format 2", () => {
  const events = ["charge", "invoice", "refund"].flatMap((object) =>
    times(2, (n) => ({ object, [`${object}_no`]: n })),
  );
  const node = (type, ...content) => ({ type, content });
  const leaf = { type: "text", value: "a" };
  cases({
    "a tag may be absent from a few samples": {
      samples: [...events, { legacy: true }],
      sidecar: second,
      reads: [[{ legacy: false }, { legacy: false }]],
      refuses: [[{ object: "charge" }, "$.charge_no"]],
    },
    "a key that many samples lack is no tag": {
      samples: [...events, ...times(3, () => ({ legacy: true }))],
      sidecar: second,
      reads: [[{ object: "other" }, { object: "other" }]],
    },
    "a site with some variants of a union under the same key has that union": {
      samples: [
        {
          intro: { parts: [leaf, leaf, { type: "link", url: "u" }, { type: "user", id: 1 }] },
          quote: { by: "a", parts: [leaf] },
        },
      ],
      sidecar: second,
      types: 'same<m.Root["quote"]["parts"], m.Root["intro"]["parts"]>(true);',
    },
    "an element within an element is its child": {
      samples: [{ post: { elements: [{ list: true, elements: [{ word: "a" }] }] } }],
      sidecar: second,
      types: "same<m.PostElementChild, { word: string }>(true);",
    },
    "variants that come out with the same fields are one": {
      samples: times(2, () => ({
        body: [node("list", node("title", leaf), node("list", node("title", leaf))), leaf],
      })),
      sidecar: second,
      types:
        'same<keyof Extract<m.Root["body"][number], { type: "list" | "title" }>, "type" | "content">(true);',
      check: (_, code) => expect(code).toContain('type: "list" | "title";'),
    },
  });
});

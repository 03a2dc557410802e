import { cases, NUMBER, objectOf } from "./cases.js";

const sample = { n: 1, s: "12abc", list: [{ id: 1 }], box: { x: 1 }, pair: [1, 2] };
const fails = (rules, message, sidecar?) => ({ samples: [sample], rules, sidecar, fails: message });
const notices = (rules, notice) => ({ samples: [sample], rules, notice });
const tagged = [
  { type: "unknown", a: 1 },
  { type: "b", b: "s" },
];

cases({
  "an unknown setting": fails({}, /Unknown setting "nameing".*naming/, { nameing: "keep" }),
  "an unknown rule": fails(
    { "Root.n": { alias: ["m"] } },
    /Root\.n: Unknown rule "alias".*aliases/,
  ),
  "an unknown converter": fails({ "Root.n": { convert: "unixSecond" } }, /unixSeconds/),
  "an unknown option": fails(
    { "Root.s": { convert: { use: "date", patern: "yyyy" } } },
    /"patern".*pattern/,
  ),
  "a format that nothing has": {
    samples: [{ day: "2024-03-01" }],
    sidecar: { formats: { dates: "date" } },
    notice: /formats\.dates.*Did you mean "date"/,
  },
  "a malformed selector": fails({ "Root..n": {} }, /is not a selector/),
  "an unknown type": fails({ "Rot.n": { name: "m" } }, /Did you mean Root\.n/),
  "an unknown key": fails(
    { "Root.box.y": { name: "m" } },
    /matches nothing.*The only choice is x\./,
  ),
  "an unknown key anywhere": fails({ "**.idd": { name: "m" } }, /Did you mean \*\*\.id/),
  "a missing [*]": fails({ "Root.list.id": { name: "m" } }, /Did you mean Root\.list\[\*\]\.id/),
  "convert and values": fails({ "Root.n": { convert: "string", values: { 1: "a" } } }, /Keep one/),
  "default and omitNull": fails({ "Root.n": { default: 1, omitNull: true } }, /Keep one/),
  "two spellings of one place that disagree": fails(
    { "Root.n": { name: "a" }, 'Root["n"]': { name: "b" } },
    /conflicts with/,
  ),
  "a companion without its rule": fails(
    { "Root.box": { keyName: "k" } },
    /belongs to "as: entries"/,
  ),
  "a field's rule on a type": fails({ Root: { name: "x" } }, /typeName/),
  "a type's rule on a number": fails({ "Root.n": { ignoreCase: true } }, /belongs on an object/),
  "a converter on an array": fails({ "Root.pair": { convert: "number" } }, /add \[\*\]/),
  "flatten on a number": fails({ "Root.n": { flatten: true } }, /is for an object/),
  "fallback on plain text": fails({ "Root.s": { fallback: true } }, /as: enum/),
  "a word as the fallback of an enum": notices(
    { "Root.s": { as: "enum", fallback: "other" } },
    /fallback: true/,
  ),
  "a default that does not decode": fails(
    { "Root.box": { default: { x: "a" } } },
    /default.*\$\.x: expected a number/,
  ),
  "a sample that a converter fails": fails(
    { "Root.s": { convert: "number" } },
    /sample-0\.json:1:8: Root\.s: a sample does not fit.*12abc/,
  ),
  "a sample that values lack": fails(
    { "Root.n": { values: { 2: "two" } } },
    /Root\.n: a sample does not fit/,
  ),
  "two values with one member": fails(
    { "Root.n": { values: { 1: "a", 2: "a" } } },
    /could not be written back/,
  ),
  "an alias that is another field": fails(
    { "Root.n": { aliases: ["s"] }, "Root.s": { name: "t" } },
    /"s"/,
  ),
  "an alias that stands beside the key in every sample": {
    samples: [{ a: 1, b: 2 }],
    rules: { "Root.a": { aliases: ["b"] } },
    reads: [[{ b: 2 }, { a: 2 }, { a: 2 }]],
  },
  "a writeKey that is another field": fails({ "Root.n": { writeKey: "s" } }, /another "writeKey"/),
  "a lifted field that the parent has": fails(
    { "Root.box": { flatten: true }, "Root.n": { name: "x" } },
    /property "x"/,
  ),
  "a rule on a group": fails(
    { Root: { groups: { g: "li" } }, G: { naming: "keep" } },
    /G: a group is no object on the wire/,
  ),
  "a group without keys": fails(
    { Root: { groups: { ship: "ship_" } } },
    /No key starts with "ship_"/,
  ),
  "too few names for the positions": fails(
    { "Root.pair": { as: "tuple", fields: ["a"] } },
    /1 name for 2 positions/,
  ),
  "an envelope without the key": fails({ Root: { unwrap: "bx" } }, /no key "bx".*box/),
  "mergeBy without patch": fails({ "Root.list": { mergeBy: "id" } }, /extras: \[patch\]/),
  "mergeBy with an unknown key": fails({ "Root.list": { mergeBy: "idd" } }, /Did you mean "?id/, {
    extras: ["patch"],
  }),
  "one typeName for two kinds": fails(
    { "Root.n": { typeName: "T" }, "Root.box": { typeName: "T" } },
    /cannot be one/,
  ),
  "a typeName that the module needs": notices(
    { "Root.box": { typeName: "Date" } },
    /Root\.box.*DateType/,
  ),
  "a rule inside a value that is passed through": fails(
    { "Root.box": { as: "unknown" }, "Root.box.x": { name: "y" } },
    /Root\.box\.x/,
  ),
  "columns that lead nowhere": {
    samples: [{ cols: [{ name: "a" }], rows: [[1]] }],
    rules: { "Root.rows": { as: "table", columns: "cols[*].nme" } },
    fails: /Root\.rows.*nme/,
  },
  "a values key that the enum does not have": {
    schema: objectOf({ a: { enum: ["small", "large"] } }),
    rules: { "Root.a": { values: { smal: "s" } } },
    fails: /"smal".*small/,
  },
  "a values key that no variant has": {
    samples: tagged,
    rules: { Root: { tag: "type" }, "Root.type": { values: { b: "x", c: "y" } } },
    notice: /"c"/,
  },
  "two tags with one member": {
    samples: tagged,
    rules: { Root: { tag: "type" }, "Root.type": { values: { b: "x", unknown: "x" } } },
    fails: /"x"/,
  },
  "unknown as a real tag": {
    samples: tagged,
    rules: { Root: { tag: "type", fallback: true } },
    fails: /fallback: other/,
  },
  "a tag that is skipped": {
    samples: tagged,
    rules: { Root: { tag: "type" }, "Root.type": { skip: "write" } },
    fails: /is the tag of a union/,
  },
  "a tag that no object has": fails({ Root: { tag: "kind" } }, /"kind" cannot be the tag/),
  "a converter that a schema's kind rules out": {
    schema: objectOf({ a: NUMBER }),
    rules: { "Root.a": { convert: "base64" } },
    fails: /is for a string/,
  },
  "several problems at once": fails(
    {
      "Root.n": { nme: "x" },
      "Root.zzz": { name: "y" },
      "Root.box": { convert: "date" },
      "Root.s": { default: 1 },
    },
    /^(?=[^]*nme)(?=[^]*zzz)(?=[^]*Root\.box)(?=[^]*default 1)/,
  ),
});

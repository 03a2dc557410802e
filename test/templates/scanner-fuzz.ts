import assert from "node:assert/strict";
import fc from "fast-check";
import { type Node, parseTree } from "jsonc-parser";
import { digitsOf, readKeepingDigits } from "../../templates/digits.js";
import { parseJson } from "../../templates/json.js";
import { decimal, plainDigits } from "../../templates/numbers.js";
import { isRepeated, readRepeatedKeys } from "../../templates/repeats.js";

const REPEATED_KEYS = ["a", "__proto__", "7", "#1"];

const numberToken = fc.oneof(
  fc.stringMatching(/^-?(0|[1-9][0-9]{0,22})(\.[0-9]{1,20})?([eE][+-]?[0-9]{1,3})?$/),
  fc.stringMatching(/^-?(90071992547409|10000000000000)[09][0-4](\.[05])?$/),
  fc.constantFrom("0", "-0", "1.10", "1e15", "1e+21", "999999999999999.99", "0.30000000000000004"),
);

const stringToken = fc.oneof(
  fc.constantFrom('"a"', '"\\u0061"', '"__proto__"', '"7"', '"#1"', '"#2"', '"b"'),
  fc
    .array(fc.constantFrom(...'"\\{}:,a\n', "12345678901234567890", "1e30", '"'.repeat(25)))
    .map((parts) => JSON.stringify(parts.join(""))),
);

const space = fc.constantFrom("", "", " ", "\r\n\t");

const { value: validText } = fc.letrec<{ value: string }>((tie) => {
  const member = fc.tuple(space, stringToken, space, fc.constant(":"), tie("value"));
  const bare = fc.oneof(
    { maxDepth: 4 },
    fc.oneof(numberToken, numberToken, stringToken, fc.constantFrom("true", "false", "null")),
    fc.array(tie("value"), { maxLength: 4 }).map((items) => `[${items.join()}]`),
    fc.array(member, { maxLength: 6 }).map((all) => `{${all.map((one) => one.join("")).join()}}`),
  );
  return { value: fc.tuple(space, bare, space).map((parts) => parts.join("")) };
});

const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom("", ...'"\\{}[]:,.-+eE019 \n\ufeff'));

const mutatedText = fc
  .tuple(validText, fc.array(edit, { minLength: 1, maxLength: 3 }))
  .map(([original, edits]) =>
    edits.reduce((text, [place, removed, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + removed);
    }, original),
  );

/** Both scanners, alone and together, against JSON.parse and an independent syntax tree. */
export const scannersAgree = fc.property(fc.oneof(validText, mutatedText), (text) => {
  const withRepeats = (marked: string) => readRepeatedKeys(marked, REPEATED_KEYS);
  checkReader(text, () => withRepeats(text), REPEATED_KEYS);
  for (const keep of ["big", "all"] as const) {
    checkReader(text, () => readKeepingDigits(text, keep), [], keep);
    checkReader(text, () => readKeepingDigits(text, keep, withRepeats), REPEATED_KEYS, keep);
  }
});

function checkReader(text: string, read: () => unknown, keys: string[], keep?: "big" | "all") {
  let expected: unknown;
  try {
    expected = parseJson(text);
  } catch (error) {
    assert.throws(read, { name: "MappingError", message: (error as Error).message });
    return;
  }
  const actual = read();
  if (keys.length === 0) assert.deepEqual(actual, expected);
  const source = text.replace(/^\ufeff/, "");
  checkNode(parseTree(source)!, actual);

  function checkNode(node: Node, value: unknown, digits?: string | null) {
    if (node.type === "array") checkElements(node.children!, value, false);
    else if (node.type === "object") checkMembers(node.children!, value as Record<string, unknown>);
    else {
      const token = source.slice(node.offset, node.offset + node.length);
      assert.equal(value, JSON.parse(token));
      if (digits) assert.equal(digits, token);
      if (digits === null && typeof value === "number") checkUnrecorded(value, token);
    }
  }

  function checkUnrecorded(value: number, token: string) {
    if (keep) assert.ok(Math.abs(value) <= Number.MAX_SAFE_INTEGER);
    if (keep === "all") assert.equal(decimal(value), plainDigits(token));
  }

  function checkElements(nodes: Node[], value: unknown, repeated: boolean) {
    assert.equal(isRepeated(value), repeated);
    assert.ok(Array.isArray(value) && value.length === nodes.length);
    nodes.forEach((node, index) => checkNode(node, value[index], digitsOf(value, index) ?? null));
  }

  function checkMembers(members: Node[], value: Record<string, unknown>) {
    const byKey: Record<string, Node[]> = Object.create(null);
    for (const { children } of members) (byKey[children![0]!.value] ??= []).push(children![1]!);
    assert.deepEqual(Object.keys(value), Object.keys(byKey));
    assert.equal(Object.getPrototypeOf(value), Object.prototype);
    for (const [key, nodes] of Object.entries(byKey)) {
      if (nodes.length > 1 && keys.includes(key)) checkElements(nodes, value[key], true);
      else checkNode(nodes.at(-1)!, value[key], digitsOf(value, key) ?? null);
    }
  }
}

// The quick reader of YAML either gives up, or agrees with the full parser on every value and place.
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { readCommonYaml } from "../../src/json/common-yaml.js";
import { Excerpt } from "../../src/json/excerpt.js";
import { readAnyYaml } from "../../src/json/yaml.js";
import type { Document } from "../../src/model/host.js";
import type { Json, JsonPath } from "../../src/model/json.js";
import { libraries } from "../../src/project/package-files.js";

const options = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: 10 * Number(process.env.FUZZ_RUNS ?? 100),
};

function pathsIn(value: Json, path: JsonPath = []): JsonPath[] {
  const members = typeof value === "object" && value !== null ? Object.entries(value) : [];
  const inner = members.flatMap(([key, member]) => pathsIn(member, [...path, key]));
  return [path, [...path, "absent"], ...inner];
}

const contentOf = (document: Document): unknown => ({
  value: document.value,
  places: pathsIn(document.value).map((path) => [path, document.locate(path)]),
});

/** Whether the quick reader took the text. */
function compare(text: string): boolean {
  const file = "a.yaml";
  const quick = readCommonYaml(file, text);
  if (!quick) return false;
  const full = readAnyYaml(file, new Excerpt(text, { file, line: 1, column: 1 }), libraries);
  expect(contentOf(quick)).toEqual(contentOf(full));
  return true;
}

const USUAL = `# An order
---
openapi: 3.1.0 # a comment
"200": &reply
  'it''s': [1, -2.5e3, 0x1f, "a", {b: ~, c: [], d: x y}, ]
  __proto__: true

  1.10: https://example.com/#top
again: *reply
empty:
list:
- a: 1
  b:
    - - null
      - two
        lines

        and more
-
  c: "one \\t\\u00e9 \\
    two
    three"
literal: |
  one

    two # no comment
folded: >-
  one
  two

   three
  four
kept: |2+
    one

# The end
flow:
  [
    a,
    { "b": c }
  ]
`;

test.each([USUAL, USUAL.replaceAll("\n", "\r\n"), USUAL.trimEnd(), '{ "a": [1] }'])(
  "the usual forms need no full parser, case %#",
  (text) => expect(compare(text)).toBe(true),
);

const piece = fc.constantFrom(
  ...[" ", " ", "  ", "\n", "\n", "\n\n", "\n ", "\n  ", "\n    ", "\t", "\r", "\u00a0", "\u2028"],
  ...["a", "b c", "k: ", ": ", "- ", " #", "1", "0o7", ".inf", "null", "é", "---", "...", "<<"],
  ...["&reply ", "*reply", "|\n", ">\n", ...":-#\"'\\[]{},|>+2?!%@`~.&*".split("")],
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.option(piece, { nil: "" })), {
  maxLength: 3,
});

function edited(text: string, changes: readonly (readonly [number, number, string])[]): string {
  return changes.reduce((current, [place, removed, added]) => {
    const at = place % (current.length + 1);
    return current.slice(0, at) + added + current.slice(at + removed);
  }, text);
}

test("the readers agree on the usual forms after a few edits", () => {
  fc.assert(
    fc.property(edits, (changes) => void compare(edited(USUAL, changes))),
    options,
  );
});

test("the readers agree on awkward text in every style", () => {
  const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.array(tie("value"), { maxLength: 2 }),
      fc.dictionary(fc.oneof(piece, fc.constantFrom("a", "b")), tie("value"), { maxKeys: 2 }),
    ),
  }));
  const style = fc.record({
    defaultStringType: fc.constantFrom(
      ...(["PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE", "BLOCK_FOLDED", "BLOCK_LITERAL"] as const),
    ),
    defaultKeyType: fc.constant("PLAIN" as const),
    collectionStyle: fc.constantFrom(...(["any", "any", "flow"] as const)),
    indentSeq: fc.boolean(),
    lineWidth: fc.constantFrom(8, 80),
    minContentWidth: fc.constant(0),
    doubleQuotedMinMultiLineLength: fc.constant(4),
  });
  fc.assert(
    fc.property(value, style, edits, (root, chosen, changes) => {
      const written = stringify({ root, last: 1 }, chosen);
      compare(written);
      compare(edited(written, changes));
    }),
    options,
  );
});

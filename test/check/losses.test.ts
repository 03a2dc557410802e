import { expect, test } from "vitest";
import { checkerFor, payloadOf } from "../../src/check/checker.js";
import { ref } from "../../src/model/model.js";
import { formatJsonPath } from "../../src/model/selector.js";
import { arrayOf, defined, NUMBER, objectOf, STRING } from "../rules/cases.js";
import { generateFrom } from "../support/generated.js";

async function found(input, wire) {
  const generated = await generateFrom(input);
  const check = checkerFor(generated, ref(generated.model.roots[0]));
  return check(payloadOf(wire)).map(({ kind, path }) => `${kind} ${formatJsonPath(path)}`);
}

test("a base reports unknown keys only where it stands alone", async () => {
  const schema = {
    ...objectOf({ plain: defined("Pet"), cat: defined("Cat") }),
    $defs: {
      Pet: objectOf({ name: STRING }),
      Cat: { allOf: [defined("Pet"), objectOf({ lives: NUMBER })] },
    },
  };
  expect((await generateFrom({ schema })).code).toContain("Cat extends Pet");
  const pet = { name: "a", lives: 9 };
  expect(await found({ schema }, { plain: pet, cat: { ...pet, x: 1 } })).toEqual([
    "unknownKey $.plain.lives",
    "unknownKey $.cat.x",
  ]);
});

test("a key is unknown only if no fitting member of an anyOf keeps it", async () => {
  const schema = {
    anyOf: [objectOf({ a: objectOf({ b: NUMBER }) }), objectOf({ a: true, c: NUMBER })],
  };
  expect(await found({ schema }, { a: { b: 1, more: 2 }, c: 3, d: 4 })).toEqual(["unknownKey $.d"]);
  expect(await found({ schema }, { a: { b: 1, more: 2 } })).toEqual(["unknownKey $.a.more"]);
});

test("every error is found, but none below a value of the wrong kind", async () => {
  const schema = objectOf({
    a: objectOf({ b: NUMBER }),
    list: arrayOf(objectOf({ c: STRING, d: STRING })),
  });
  expect(await found({ schema }, { a: 1, list: [{}, null, { c: "", d: 1 }] })).toEqual(
    ["$.a", "$.list[0].c", "$.list[0].d", "$.list[1]", "$.list[2].d"].map(
      (path) => `error ${path}`,
    ),
  );
});

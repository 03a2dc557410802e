import assert from "node:assert/strict";
import fc from "fast-check";
import { isRounded } from "../../src/json/numbers.js";
import { CodegenError } from "../../src/model/diagnostic.js";
import { type Json, type JsonPath, REPEATS } from "../../src/model/json.js";
import { documentOf, samplesOf, utf16 } from "./read.js";

const AWKWARD = [...'"\\/*,:[]{}`e1 \n\u2028é😀\ufeff', "//", "/*", "*/", "```", "\ud800"];
const text = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 6 });
const key = fc.oneof(text, fc.constantFrom("a", "b", "0", "__proto__", "constructor"));
const number = fc.oneof(
  fc.integer().map(String),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
  fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,22})?([eE][-+]?\d{1,3})?$/),
);

/** A value as its tokens, so that keys may repeat and numbers keep their spelling. */
const { tokens } = fc.letrec<{ tokens: string[] }>((tie) => {
  const list = (open: string, items: string[][], close: string): string[] => [
    open,
    ...items.flatMap((item, index) => (index > 0 ? [",", ...item] : item)),
    close,
  ];
  const member = fc.tuple(key, tie("tokens")).map(([k, v]) => [JSON.stringify(k), ":", ...v]);
  const string = text.map((each) => JSON.stringify(each));
  return {
    tokens: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(number, string, fc.constantFrom("true", "false", "null")).map((token) => [token]),
      fc.array(tie("tokens"), { maxLength: 5 }).map((items) => list("[", items, "]")),
      fc.array(member, { maxLength: 4 }).map((items) => list("{", items, "}")),
    ),
  };
});

// The longest gap pushes tokens past the text that the reader looks ahead.
const SPACES = ["", "", " ", "\n", "\r\n", "\r", "\t", " ".repeat(150)];
const COMMENTS = ['/* "[, */', "/**/", '// "{\n', "// */\r"];
const gaps = (choices: string[]): fc.Arbitrary<string[]> =>
  fc.array(fc.constantFrom(...choices), { minLength: 1, maxLength: 7 });
const spaced = (all: string[], between: string[]): string =>
  all.map((token, index) => token + between[index % between.length]).join("");

const within = (isArray: boolean, first: string[], second: string[]): string[] =>
  isArray
    ? ["[", ...first, ",", ...second, "]"]
    : ["{", '"a"', ":", ...first, ",", '"b"', ":", ...second, "}"];

const reading = fc.record({
  lengths: fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 4 }),
  length: fc.integer({ min: 1, max: 60 }),
  above: fc.constantFrom(0, 0, Infinity),
  objects: fc.record({
    above: fc.constantFrom(0, 0, Infinity),
    length: fc.integer({ min: 1, max: 60 }),
    members: fc.integer({ min: 1, max: 3 }),
  }),
  encode: fc.constantFrom<(text: string) => string | Buffer>(
    (each) => each,
    (each) => `\ufeff${each}`,
    (each) => utf16(each),
    (each) => utf16(each, "be"),
  ),
});
type Reading = typeof reading extends fc.Arbitrary<infer T> ? T : never;

/** The top-level values, with slices joined and only what `JSON.parse` would keep. */
function read(content: string, { lengths, encode, ...slicing }: Reading): unknown[] {
  const values: unknown[] = [];
  for (const { value, sliceStart } of samplesOf(encode(content), lengths, slicing)) {
    if (!sliceStart) values.push(plain(value));
    else if (!Array.isArray(value))
      values.push({ ...(values.pop() as object), ...(plain(value) as object) });
    else {
      const array = values.at(-1) as unknown[];
      assert.equal(sliceStart, array.length);
      array.push(...(plain(value) as unknown[]));
    }
  }
  return values;
}

function plain(value: Json): unknown {
  if (typeof value === "bigint") return Number(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, plain(each)]));
}

function* walk(value: Json, path: JsonPath = []): Generator<[JsonPath, Json]> {
  yield [path, value];
  if (typeof value !== "object" || value === null) return;
  for (const [name, each] of Object.entries(value)) {
    yield* walk(each, [...path, Array.isArray(value) ? Number(name) : name]);
  }
}

/** Every scalar, with those under a repeated key. */
function scalars(value: Json): Json[] {
  if (typeof value !== "object" || value === null) return [value];
  if (Array.isArray(value)) return value.flatMap(scalars);
  return Object.entries(value).flatMap(([name, each]) =>
    scalars(value[REPEATS]?.get(name) ?? each),
  );
}

function outcome(step: () => unknown): unknown {
  try {
    return step();
  } catch (error) {
    if (error instanceof CodegenError) return error.message;
    throw error;
  }
}

const mutation = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom("", ..."\"\\/*,:[]{}e0-.\n\t\0'x", "//", "/*", ",,"),
);

export const properties: Record<string, fc.IProperty<unknown>> = {
  "values read as JSON.parse reads them, however spaced, encoded and cut": fc.property(
    fc.array(tokens, { minLength: 1, maxLength: 3 }),
    gaps([...SPACES, ...COMMENTS]),
    fc.record({ trailing: fc.boolean(), fenced: fc.boolean() }),
    reading,
    (values, between, { trailing, fenced }, how) => {
      const loosened = (all: string[]): string[] =>
        all.flatMap((token, index) =>
          trailing && /^[\]}]/.test(token) && !/^[[{]/.test(all[index - 1] ?? "")
            ? [",", token]
            : [token],
        );
      const body = values.map((all) => spaced(loosened(all), between)).join("\n");
      const expected = values.map((all): unknown => JSON.parse(all.join("")));
      assert.deepEqual(read(fenced ? `\`\`\`json\n${body}\n\`\`\`` : body, how), expected);
    },
  ),

  "mutated text is accepted only as JSON.parse would, and cuts change nothing": fc.property(
    tokens,
    gaps(SPACES),
    fc.array(mutation, { minLength: 1, maxLength: 3 }),
    reading,
    fc.boolean(),
    (all, between, mutations, how, isArray) => {
      const characters = [...spaced(within(isArray, all, ["0"]), between)];
      for (const [at, removed, added] of mutations) {
        characters.splice(at % (characters.length + 1), removed, added);
      }
      const content = characters.join("");
      const uncut = {
        lengths: [1 << 20],
        above: Infinity,
        objects: { ...how.objects, above: Infinity },
      };
      const whole = outcome(() => read(content, { ...how, ...uncut }));
      assert.deepEqual(
        outcome(() => read(content, how)),
        whole,
      );
      let expected: unknown;
      try {
        expected = JSON.parse(content);
      } catch {
        const mayBeTolerated = /\/[/*]|,\s*[\]}]|```|\ufeff/.test(content);
        assert.ok(typeof whole === "string" || (whole as unknown[]).length > 1 || mayBeTolerated);
        return;
      }
      assert.deepEqual(whole, [expected]);
      assert.deepEqual(structuredClone(documentOf("a.json", content).value), expected);
    },
  ),

  "no scalar, big integer or rounded number goes unseen": fc.property(tokens, (all) => {
    const [sample] = samplesOf(all.join(""));
    const written = all.filter((token, at) => !/^[[\]{},:]$/.test(token) && all[at + 1] !== ":");
    const isBig = (token: string): boolean =>
      /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
    const label = (each: unknown): string => `${typeof each} ${String(each)}`;
    assert.deepEqual(
      scalars(sample?.value ?? null)
        .map(label)
        .sort(),
      written.map((token) => label(isBig(token) ? BigInt(token) : JSON.parse(token))).sort(),
    );
    const rounded = written.filter((t) => /^[-\d]/.test(t) && !isBig(t) && isRounded(t, Number(t)));
    assert.deepEqual(
      sample?.rounded.map((each) => each.text),
      rounded.slice(0, 32),
    );
  }),

  "a double, printed shortest or with 17 digits, is not rounded": fc.property(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    (value) => {
      for (const token of [value.toExponential(), value.toPrecision(17), value.toExponential(16)]) {
        assert.equal(isRounded(token, value), false);
      }
    },
  ),

  "each path leads to its key or element": fc.property(
    tokens,
    gaps([...SPACES, ...COMMENTS]),
    reading,
    fc.boolean(),
    (all, between, { lengths, encode, ...slicing }, isArray) => {
      const content = spaced(within(isArray, all, all), between);
      const lines = content.split(/\r\n?|\n/);
      for (const sample of samplesOf(encode(content), lengths, slicing)) {
        for (const [path, value] of [...walk(sample.value)].slice(1)) {
          const { line = 0, column = 0 } = sample.locate(path);
          const found = lines[line - 1]?.slice(column - 1) ?? "";
          const shown = typeof path.at(-1) === "string" ? path.at(-1) : value;
          if (typeof shown === "number" || typeof shown === "bigint") {
            assert.equal(parseFloat(found), Number(shown));
          } else if (typeof shown === "object" && shown !== null) {
            assert.equal(found[0], Array.isArray(shown) ? "[" : "{");
          } else assert.ok(found.startsWith(JSON.stringify(shown)));
        }
      }
    },
  ),
};

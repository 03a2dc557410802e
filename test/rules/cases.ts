import { expect, test } from "vitest";
import { build, failure } from "../support/generated.js";

/**
 * Declares a test for each case. Beside the input of `build`, a case has `reads` and `refuses`
 * (lists of their arguments), a `notice`, a `check` of the module, or the message that it `fails` with.
 */
export function cases(all) {
  for (const [title, each] of Object.entries(all)) {
    const { reads = [], refuses = [], notice, check, fails, ...input } = each;
    test(title, async () => {
      if (fails) return expect(await failure(input)).toMatch(fails);
      const built = await build(input);
      for (const [wire, value, written] of reads) built.reads(wire, value, written);
      for (const [wire, path] of refuses) built.refuses(wire, path);
      if (notice) expect(built.notices).toMatch(notice);
      await check?.(built.module, built.code);
    });
  }
}

export const STRING = { type: "string" };
export const NUMBER = { type: "number" };
export const arrayOf = (items) => ({ type: "array", items });
export const mapOf = (values) => ({ type: "object", additionalProperties: values });
export const orNull = (schema) => ({ anyOf: [schema, { type: "null" }] });
export const defined = (name) => ({ $ref: `#/$defs/${name}` });

/** A schema whose properties are all required, but for those named. */
export const objectOf = (properties, ...optional) => ({
  type: "object",
  properties,
  required: Object.keys(properties).filter((key) => !optional.includes(key)),
});

export function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

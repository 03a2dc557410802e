import { format } from "prettier";
import { expect } from "vitest";
import { typeErrors } from "../../scripts/lib/compile.js";
import { loadModule } from "../../scripts/lib/load.js";
import { withFiles } from "../../scripts/lib/with-files.js";
import { generateModule } from "../../src/generate/generate.js";
import { createHost } from "../../src/project/host.js";
import { configFromObject } from "../../src/rules/config.js";

/** Strings are JSON text already. */
export const text = (wire) => (typeof wire === "string" ? wire : JSON.stringify(wire));

/** Generates a type called Root from `samples` or `schema`, or the components of `openapi`. */
export function generateFrom({ samples, schema, openapi, rules, sidecar, files }) {
  const sampleFiles = Object.fromEntries(
    (samples ?? []).map((each, at) => [`sample-${at}.json`, each]),
  );
  const Root = {
    ...(samples && { samples: Object.keys(sampleFiles) }),
    ...(schema !== undefined && { schema: "schema.json" }),
  };
  const settings = {
    ...(openapi ? { openapi: "schema.json" } : { types: { Root } }),
    rules,
    ...sidecar,
  };
  return withFiles({ ...sampleFiles, "schema.json": openapi ?? schema ?? {}, ...files }, (folder) =>
    generateModule(configFromObject(settings), createHost(folder)),
  );
}

const SAME = `export function same<A, B>(
  _: (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false,
) {}`;

/**
 * Checks that a module compiles and that Prettier leaves it alone, and runs it. `sources` are the
 * files that it imports. `types` are statements that must compile beside it, with its exports as
 * `m` and `same<A, B>(true)`. `reads` and `refuses` are about the type named `root`.
 */
export async function compileAndLoad(code, { sources, types, root = "Root" }) {
  const expectations = types && {
    "expect.ts": `import type * as m from "./out.js";\n${SAME}\n${types}`,
  };
  expect(typeErrors({ ...sources, "out.ts": code, ...expectations })).toEqual([]);
  expect(code).toBe(await format(code, { parser: "typescript", printWidth: 100 }));
  const module = loadModule(code, sources);
  const [parse, serialize] = [module[`parse${root}`], module[`serialize${root}`]];
  return {
    module,
    /** The wire is read as the value, and the value is written as `written`. */
    reads(wire, value = JSON.parse(text(wire)), written = wire) {
      expect(parse(text(wire))).toStrictEqual(value);
      expect(JSON.parse(serialize(value))).toStrictEqual(JSON.parse(text(written)));
    },
    refuses(wire, path) {
      const error = expect.objectContaining({ name: "MappingError", ...(path && { path }) });
      expect(() => parse(text(wire))).toThrow(error);
    },
  };
}

/** Generates a module, and hands it to `compileAndLoad`. */
export async function build({ types, ...input }) {
  const generated = await generateFrom(input);
  const sources = Object.fromEntries(
    Object.entries(input.files ?? {}).filter(([name]) => name.endsWith(".ts")),
  );
  return {
    ...generated,
    ...(await compileAndLoad(generated.code, { sources, types })),
    notices: generated.notices.map((notice) => notice.message).join("\n"),
  };
}

/** The message of the error that generating must end in. */
export async function failure(input) {
  const error = await generateFrom(input).then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error?.name, error?.stack).toBe("CodegenError");
  return error.message;
}

import fc from "fast-check";
import { expect, test } from "vitest";
import { build } from "../support/generated.js";
import { runs } from "../support/property.js";
import { files, rule, samples, schema, sidecar } from "./random-rules.js";

test("any combination of rules gives a clear error, or a module that compiles and round-trips", async () => {
  let built = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(rule, { minLength: 1, maxLength: 3 }),
      sidecar,
      fc.boolean(),
      async (entries, settings, hasSchema) => {
        const rules = Object.fromEntries(entries);
        // Beside a schema, samples under an upgrade may be older forms, so nothing checks them.
        fc.pre(
          !hasSchema ||
            (entries.length === 1 && Object.keys(entries[0][1]).length === 1) ||
            !JSON.stringify(rules).includes("upgrade"),
        );
        // The functions of a renamed root have other names.
        fc.pre(rules.Root?.typeName === undefined);
        const result = await build({
          samples,
          schema: hasSchema ? schema : undefined,
          rules,
          sidecar: settings,
          files,
        }).catch((error) => {
          if (error.name !== "CodegenError") throw error;
          for (const { message } of error.diagnostics)
            expect(message).toMatch(/^(Root|Line|\*\*)[^]*\. [A-Z"][^]*[.?]$/);
        });
        if (!result) return;
        built++;
        const { parseRoot, serializeRoot, patchRoot } = result.module;
        for (const sample of samples) {
          const value = parseRoot(JSON.stringify(sample));
          expect(parseRoot(serializeRoot(value))).toStrictEqual(value);
          if (patchRoot) expect(patchRoot(value, sample)).toStrictEqual(value);
        }
      },
    ),
    runs(120),
  );
  expect(built).toBeGreaterThan(runs(120).numRuns / 3);
});

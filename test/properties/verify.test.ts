import fc from "fast-check";
import { expect, test } from "vitest";
import { loadModule } from "../../scripts/lib/load.js";
import { withFiles } from "../../scripts/lib/with-files.js";
import { formatJsonPath } from "../../src/model/selector.js";
import { createHost } from "../../src/project/host.js";
import { sampleChecker } from "../../src/report/sample-report.js";
import { generateFrom } from "../support/generated.js";
import { runs } from "../support/property.js";
import { edits, mutated } from "./mutations.js";
import { files, rule, samples, schema, sidecar } from "./random-rules.js";

const userCode = loadModule(files["user.ts"]);

/** As `verify` reads them. */
const readPayloads = (texts) =>
  withFiles({ "all.jsonl": texts.join("\n") }, async (folder) => [
    ...createHost(folder).readSamples("all.jsonl"),
  ]);

test("verify gives the generated parser's verdict, path and message", async () => {
  const verdicts = { accepted: 0, refused: 0 };
  await fc.assert(
    fc.asyncProperty(
      fc.array(rule, { minLength: 1, maxLength: 3 }),
      sidecar,
      fc.boolean(),
      fc.array(fc.tuple(fc.constantFrom(...samples), edits), { minLength: 60, maxLength: 60 }),
      async (entries, settings, hasSchema, mutations) => {
        const rules = Object.fromEntries(entries);
        fc.pre(rules.Root?.typeName === undefined);
        const input = {
          samples,
          schema: hasSchema ? schema : undefined,
          rules,
          sidecar: settings,
          files,
        };
        const generated = await generateFrom(input).catch((error) => {
          if (error.name !== "CodegenError") throw error;
        });
        if (!generated) return;
        const { parseRoot } = loadModule(generated.code, files);
        const check = sampleChecker(generated, generated.model.roots[0], {
          userCode: ({ name }) => userCode[name],
        });
        const texts = mutations.map(([sample, list]) => mutated(sample, list));
        for (const [index, payload] of (await readPayloads(texts)).entries()) {
          let thrown;
          try {
            parseRoot(texts[index]);
          } catch (error) {
            thrown = `${error.path}: ${error.problem}`;
          }
          const first = check(payload).find(({ kind }) => kind === "error");
          expect(first && `${formatJsonPath(first.path)}: ${first.message}`, texts[index]).toBe(
            thrown,
          );
          verdicts[thrown ? "refused" : "accepted"]++;
        }
      },
    ),
    runs(80),
  );
  expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(runs(80).numRuns);
});

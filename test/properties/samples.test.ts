import fc from "fast-check";
import { expect, test } from "vitest";
import { isSameJson } from "../../scripts/lib/same-json.js";
import { build } from "../support/generated.js";
import { runs } from "../support/property.js";
import { sampleSets } from "./random-samples.js";

test("any set of JSON values gives a module that compiles and writes each of them back", async () => {
  await fc.assert(
    fc.asyncProperty(sampleSets, fc.boolean(), async (samples, readonly) => {
      const { module, notices } = await build({
        samples,
        sidecar: { readonly, extras: readonly ? ["patch"] : [] },
      });
      fc.pre(!notices.includes("convert: decimal"));
      for (const sample of samples) {
        const written = module.serializeRoot(module.parseRoot(sample));
        expect(isSameJson(sample, written), `${sample} came back as ${written}`).toBe(true);
      }
    }),
    runs(80),
  );
});

import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { measureFurther } from "./further.js";
import { measureLabels } from "./labels.js";
import { measureLearning } from "./learning.js";
import { measureRoundTrips, measureStableNames } from "./samples.js";
import { measureOpenApi, measureSchemaStore, measureSuite } from "./schemas.js";
import { measureUnseen } from "./unseen.js";

const MEASURES = {
  samples: measureRoundTrips,
  labels: measureLabels,
  unseen: measureUnseen,
  further: measureFurther,
  names: measureStableNames,
  learning: measureLearning,
  suite: measureSuite,
  schemastore: measureSchemaStore,
  openapi: measureOpenApi,
};

const { values, positionals } = parseArgs({
  options: { failures: { type: "boolean" } },
  allowPositionals: true,
});
const [corpus, ...wanted] = positionals;
if (corpus === undefined || !existsSync(corpus) || wanted.some((name) => !(name in MEASURES))) {
  console.error(
    `Usage: npm run corpus -- FOLDER [${Object.keys(MEASURES).join("|")} ...] [--failures]`,
  );
  process.exit(2);
}

for (const [name, measure] of Object.entries(MEASURES)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  for (const tally of await measure(corpus)) {
    console.log(String(tally));
    if (values.failures)
      for (const failure of tally.failures)
        console.log(failure.slice(0, 1000).replace(/^/gm, "    "));
  }
}

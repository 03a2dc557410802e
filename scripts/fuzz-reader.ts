// Fuzzes the JSON reader against JSON.parse: tsx scripts/fuzz-reader.ts [SECONDS] [SEED]
import fc from "fast-check";
import { properties } from "../test/json/reader-properties.js";

const seconds = Number(process.argv[2] ?? 60);
const seed = Number(process.argv[3] ?? Date.now() % 2 ** 31);
const entries = Object.entries(properties);
let total = 0;

for (const [name, property] of entries) {
  const result = fc.check(property, {
    seed,
    numRuns: Number.MAX_SAFE_INTEGER,
    interruptAfterTimeLimit: (seconds * 1000) / entries.length,
  });
  total += result.numRuns;
  console.log(`${result.failed ? "FAILED" : "passed"} ${result.numRuns} cases: ${name}`);
  if (result.failed) {
    console.error(fc.defaultReportMessage(result), result.errorInstance);
    process.exitCode = 1;
  }
}
console.log(`${total} cases with seed ${seed}`);

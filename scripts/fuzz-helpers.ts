// Usage: npx tsx scripts/fuzz-helpers.ts [seconds] [seed]
import fc from "fast-check";
import { scannersAgree } from "../test/templates/scanner-fuzz.js";

const BATCH = 2000;
const seconds = Number(process.argv[2] ?? 60);
const firstSeed = Number(process.argv[3] ?? Date.now() % 1e9);
const deadline = performance.now() + seconds * 1000;

let batches = 0;
while (performance.now() < deadline) {
  fc.assert(scannersAgree, { numRuns: BATCH, seed: firstSeed + batches++ });
}
console.log(`${batches * BATCH} texts were read as JSON.parse reads them (seed ${firstSeed}).`);

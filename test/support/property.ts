/** Seeded and quick. `FUZZ_RUNS` and `FUZZ_SEED` make a longer or another run. */
export function runs(usual) {
  return {
    numRuns: Number(process.env.FUZZ_RUNS ?? usual),
    seed: Number(process.env.FUZZ_SEED ?? 1),
  };
}

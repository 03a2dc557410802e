import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These replace modules with `vi.mock`, so they cannot share them with other files. */
const MOCKING = ["test/project/outputs.test.ts", "test/project/windows-paths.test.ts"];

const common = {
  // Many tests start the compiler or the built command, which is slow on a busy machine.
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // The compiler makes much short-lived garbage.
  execArgv: ["--max-semi-space-size=64"],
};

export default defineConfig({
  test: {
    // The default would use only one of two cores.
    maxWorkers: Math.min(availableParallelism(), 4),
    projects: [
      // Without isolation, a worker loads TypeScript and Prettier once, not once for each file.
      {
        test: {
          ...common,
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: [...MOCKING, "test/browser/**"],
          isolate: false,
        },
      },
      { test: { ...common, name: "isolated", include: MOCKING } },
    ],
  },
});

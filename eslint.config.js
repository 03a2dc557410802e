import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

// From the top down. A layer imports only from those after it; those in one row stay apart.
const LAYERS = [
  ["cli"],
  ["project", "memory"],
  ["learn"],
  ["generate"],
  ["report"],
  ["check"],
  ["emit", "export", "changes"],
  ["naming"],
  ["rules"],
  ["infer", "schema"],
  ["sidecar"],
  ["json"],
  ["model"],
];
const WITH_NODE = ["cli", "project"];

const layering = LAYERS.flatMap((row, index) =>
  row.map((layer) => {
    const above = LAYERS.slice(0, index + 1)
      .flat()
      .filter((other) => other !== layer);
    const patterns = [
      {
        regex: `^(\\.\\./)+((${above.join("|")})/|(index|browser)\\.js$)`,
        message: "Imports run one way: see docs/architecture.md.",
      },
    ];
    const portable = !WITH_NODE.includes(layer);
    if (portable) patterns.push({ regex: "^node:", message: "I/O belongs in project/." });
    return {
      files: [`src/${layer}/**`],
      rules: {
        "no-restricted-imports": ["error", { patterns }],
        "no-restricted-globals": portable ? ["error", "process", "Buffer"] : "off",
      },
    };
  }),
);

export default defineConfig(
  { ignores: ["dist", "build", "test/cases/*/expected.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**", "templates/**", "scripts/**", "bench/**", "playground/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // A new kind of shape must be handled by every switch, so a `default` does not count.
    files: ["src/**", "playground/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/switch-exhaustiveness-check": "error" },
  },
  layering,
);

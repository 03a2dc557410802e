import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { edgesOf, mapChildren, shapesIn } from "../src/model/traverse.js";
import { generateModule } from "../src/generate/generate.js";
import { createHost } from "../src/project/host.js";
import { findSidecars } from "../src/project/find-sidecars.js";
import { configFromDocument } from "../src/rules/config.js";

const SOURCES = readdirSync("src", { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => path.join("src", name));

const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, "utf8"))
    .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => path.join(path.dirname(file), fileName).replace(/js$/, "ts"));

test("no file leads back to itself through its imports, those of types included", () => {
  const done = new Set();
  const visit = (file, trail) => {
    expect(trail, `${file} is in a cycle`).not.toContain(file);
    if (done.has(file)) return;
    for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of SOURCES) visit(file, []);
  expect(done.size).toBeGreaterThan(SOURCES.length);
});

test("reading and rewriting a shape visit the same children, in the same order", async () => {
  const host = createHost(".");
  const kinds = new Set();
  for (const sidecar of findSidecars("samples")) {
    const config = configFromDocument(host.readDocument(`samples/${sidecar}`));
    for (const shape of shapesIn((await generateModule(config, host)).model)) {
      const mapped = [];
      mapChildren(shape, (child, step) => (mapped.push([child, step]), child));
      expect(mapped).toEqual(edgesOf(shape).map((edge) => [edge.shape, edge.step]));
      kinds.add(shape.kind);
    }
  }
  expect(kinds.size).toBeGreaterThan(12);
});

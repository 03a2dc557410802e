// Golden cases. Each folder here holds:
//
//   sidecar.yaml   and the inputs that it names
//   expected.ts    the generated module, with a list of names in place of its helpers
//   expected.txt   the errors or notices, if there are any
//   run.ts         payloads and their values, which the whole module must read and write
//
// `npm run test:update` rewrites the expected files. It never touches run.ts.

import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { generateModule } from "../../src/generate/generate.js";
import { CodegenError, formatPlace } from "../../src/model/diagnostic.js";
import { createHost } from "../../src/project/host.js";
import { configFromDocument } from "../../src/rules/config.js";
import { compileAndLoad } from "../support/generated.js";
import { withoutHelpers } from "../support/without-helpers.js";

const CASES = readdirSync(import.meta.dirname).filter((name) => !name.includes("."));

async function generate(folder) {
  const host = createHost(folder);
  try {
    return await generateModule(configFromDocument(host.readDocument("sidecar.yaml")), host);
  } catch (error) {
    if (!(error instanceof CodegenError)) throw error;
    return { notices: error.diagnostics };
  }
}

const printed = (diagnostic) =>
  `${formatPlace(diagnostic)}: ${diagnostic.severity}: ${diagnostic.message}\n`;

test.each(CASES)("%s", async (name) => {
  const folder = path.join(import.meta.dirname, name);
  const files = readdirSync(folder);
  const read = (file) =>
    files.includes(file) ? readFileSync(path.join(folder, file), "utf8") : "";
  const compare = (file, actual) => {
    if (expect.getState().snapshotState.snapshotUpdateState !== "all")
      expect.soft(actual, `${file} (if intended: npm run test:update)`).toBe(read(file));
    else if (actual === "") rmSync(path.join(folder, file), { force: true });
    else writeFileSync(path.join(folder, file), actual);
  };

  const { code, notices, model, names } = await generate(folder);
  const messages = notices.map(printed).join("");
  // Checked first, so that an update cannot turn a working case into a failing one.
  expect(code === undefined, messages).toBe(name.startsWith("error-"));
  compare("expected.txt", messages);
  if (code === undefined) return;
  compare("expected.ts", withoutHelpers(code));

  const userFiles = files.filter((file) => /^(?!(expected|run)\.ts$).*\.ts$/.test(file));
  const sources = Object.fromEntries(userFiles.map((file) => [file, read(file)]));
  const { default: run } = await import(`./${name}/run.ts`);
  await run(await compileAndLoad(code, { sources, root: names.get(model.roots[0]) }));
});

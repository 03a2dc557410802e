import { renameSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { attempt } from "../../src/model/diagnostic.js";
import { Dependencies } from "../../src/project/dependencies.js";
import { findSidecars } from "../../src/project/find-sidecars.js";
import { createHost } from "../../src/project/host.js";
import { watchProject } from "../../src/project/watch.js";
import { folderWith, put } from "./folder.js";

/** Each sidecar here is a list of patterns. */
function readAll(root) {
  const host = createHost(root);
  const values = attempt([], () =>
    findSidecars(root)
      .flatMap((sidecar) => host.readDocument(sidecar).value)
      .flatMap((pattern) => host.findFiles(".", pattern))
      .flatMap((file) => Array.from(host.readSamples(file), (sample) => sample.value)),
  );
  return { values, touched: host.touched };
}

test("runs follow edits, new files and new sidecars, and outlive errors", async () => {
  const top = folderWith({ "app/a.codegen.json": '["in/*.json"]', "app/in/a.json": "1" });
  const root = path.join(top, "app");
  const errors = [];
  let latest, settled;
  const watcher = await watchProject(root, {
    async run() {
      latest = readAll(root);
      return latest.touched;
    },
    onError: (error) => errors.push(error),
    onIdle: () => (settled = latest.values ?? "failed"),
  });
  onTestFinished(() => watcher.close());
  const reaches = (values) => vi.waitFor(() => expect(settled).toEqual(values), 20_000);

  await reaches([1]);
  for (const value of [2, 3]) {
    put(root, "in/a.json.tmp", String(value));
    renameSync(path.join(root, "in/a.json.tmp"), path.join(root, "in/a.json"));
    await reaches([value]);
  }
  put(root, "in/b.json", "{");
  await reaches("failed");
  put(root, "in/b.json", "4");
  await reaches([3, 4]);
  put(root, "new/deep/b.codegen.yaml", "[../.outside/c.json]");
  await reaches("failed");
  put(top, ".outside/c.json", "5");
  await reaches([3, 4, 5]);
  put(top, ".outside/c.json", "6");
  await reaches([3, 4, 6]);
  rmSync(path.join(root, "in"), { recursive: true });
  await reaches("failed");
  put(root, "in/z.json", "7");
  await reaches([7, 6]);
  expect(errors).toEqual([]);
});

test("outputs and other files start no run", () => {
  const root = folderWith({ "a.codegen.json": '["*.json"]', "a.json": "1" });
  const dependencies = new Dependencies(root, readAll(root).touched);
  put(root, "out.ts", "");
  expect(dependencies.areAffectedBy([path.join(root, "out.ts")])).toBe(false);
  expect(dependencies.areAffectedBy([path.join(root, "a.json")])).toBe(true);
  expect(dependencies.covers(path.join(root, "node_modules"), false)).toBe(false);
  expect(dependencies.folders()).toEqual([root]);
});

import { expect, test } from "vitest";
import { withFiles } from "../../scripts/lib/with-files.js";
import { createHost } from "../../src/project/host.js";

test("a converter's missing import is named as the cause, and watched for", () =>
  withFiles({ "money.ts": 'export { money } from "./inner.js";' }, async (folder) => {
    const host = createHost(folder);
    const request = { file: "money.ts", name: "money", role: "converter", importer: "out.ts" };
    await expect(host.inspectExport(request)).rejects.toThrow(/a module that is missing/);
    expect([...host.touched.files]).toContain("inner.ts");
  }));

import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { typeErrors } from "../scripts/lib/compile.js";
import { loadModule } from "../scripts/lib/load.js";
import { withFiles } from "../scripts/lib/with-files.js";
import * as orders from "../generated/orders.js";
import * as library from "../src/index.js";

const read = (file) => readFileSync(file, "utf8");
const blocks = (file, language) =>
  [...read(file).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, "gm"))].map(
    (match) => match[1],
  );

/** Runs an example whose imports are given as variables, and gives the variables that it declares. */
async function runExample(code, imports, results) {
  const body = code.replace(/^import .*\n/gm, "");
  const { run } = loadModule(
    `export async function run({ ${Object.keys(imports)} }) { ${body}; return { ${results} }; }`,
  );
  return run(imports);
}

test("the README shows the showcase as it is", async () => {
  const [sample] = blocks("README.md", "json");
  const [shown, usage] = blocks("README.md", "ts");
  expect(JSON.parse(sample)).toEqual(JSON.parse(read("samples/orders/order-1.json")));
  for (const part of shown.trim().split("\n\n"))
    expect(read("generated/orders.ts")).toContain(part);
  expect(read("samples/orders/orders.codegen.yaml")).toContain(
    blocks("README.md", "yaml")[0].replace(/^out: .*\n/, ""),
  );
  const { order } = await runExample(usage, { ...orders, text: sample }, "order");
  expect(order.lines).toEqual([{ sku: "TEA-250", quantity: 2 }]);
});

test("the library's example runs", async () => {
  const { code, notices } = await runExample(
    blocks("docs/generated-code.md", "ts")[0],
    { ...library },
    "code, notices",
  );
  expect(loadModule(code).parseOrder(read("samples/orders/order-1.json")).placedAt).toEqual(
    new Date("2031-03-09T08:15:00Z"),
  );
  expect(notices).toEqual([]);
});

test("every link leads to a file, and the README lists every page", () => {
  const pages = readdirSync("docs").map((name) => `docs/${name}`);
  const targets = (file) =>
    [...read(file).matchAll(/\]\((?!https?:)([^)#]+)/g)].map((match) =>
      path.posix.join(path.dirname(file), match[1]),
    );
  expect(["README.md", ...pages].flatMap(targets).filter((target) => !existsSync(target))).toEqual(
    [],
  );
  expect(targets("README.md")).toEqual(expect.arrayContaining(pages));
});

test("the typed fetch call works against a server", async () => {
  const [usage] = blocks("docs/openapi.md", "ts");
  const [sidecar, document] = blocks("docs/openapi.md", "yaml");
  expect(usage.trimEnd().split("\n").length).toBeLessThanOrEqual(10);
  const { code } = await withFiles({ "openapi.yaml": document }, (baseDir) =>
    library.generate(parse(sidecar), { baseDir }),
  );
  const declarations =
    "declare const baseUrl: string; declare function fetch(url: string, init: object): Promise<{ ok: boolean; text(): Promise<string> }>;";
  const typed = `${usage}${declarations}\nexport const id: number = pet.id;`;
  expect(typeErrors({ "pets.ts": code, "usage.ts": typed })).toEqual([]);

  const received = [];
  const server = createServer(async (request, response) => {
    received.push(await json(request));
    const isFirst = received.length === 1;
    response.writeHead(isFirst ? 201 : 422);
    response.end(JSON.stringify(isFirst ? { id: 7, ...received[0] } : { reason_code: "taken" }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  const call = () => runExample(usage, { ...loadModule(code), baseUrl, fetch }, "pet");
  expect(await call()).toEqual({ pet: { id: 7, petName: "Rex" } });
  expect(received).toEqual([{ pet_name: "Rex" }]);
  await expect(call()).rejects.toThrow("taken");
});

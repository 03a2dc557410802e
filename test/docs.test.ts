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
import { RULE } from "../src/rules/catalog/catalog.js";
import { sidecarSpec } from "../src/sidecar/sidecar-spec.js";
import { validate } from "../src/sidecar/spec.js";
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

test("the README's sidecar gives the code and the error that it shows", async () => {
  const [[sample], [sidecar], [shown]] = ["json", "yaml", "ts"].map((each) =>
    blocks("README.md", each),
  );
  const { code } = await withFiles({ "order.json": sample }, (baseDir) =>
    library.generate(parse(sidecar), { baseDir }),
  );
  for (const part of shown.trim().split("\n\n")) expect(code).toContain(part);
  const { parseOrder } = loadModule(code);
  expect(parseOrder(sample)).toMatchObject({
    total: 19.9,
    placedAt: new Date("2031-03-09T08:15:00Z"),
  });
  const [, message] = /such as `(\$.*?)`/.exec(read("README.md"));
  expect(() => parseOrder(sample.replace('"qty": 2', '"qty": "2"'))).toThrow(message);
});

/** The cells of the tables in one section of the sidecar's reference, without their backticks. */
function rowsOf(heading) {
  const section = read("docs/sidecar.md")
    .split(/^## /m)
    .find((each) => each.startsWith(`${heading}\n`));
  const rows = section.split("\n").filter((line) => /^\| `(?!convert:`)/.test(line));
  expect(rows.length).toBeGreaterThan(10);
  return rows.map((row) =>
    row
      .split(/ *\| */)
      .slice(1)
      .map((cell) => cell.replaceAll("`", "")),
  );
}

test("each setting and rule has a valid example in the reference", () => {
  const spec = sidecarSpec(RULE);
  const [settings, rules] = ["Settings", "Rules"].map((heading) =>
    rowsOf(heading).map(([example]) => parse(`{ ${example} }`)),
  );
  for (const sidecar of [...settings, ...rules.map((rule) => ({ rules: { A: rule } }))])
    validate(spec, sidecar, [], (_, message) => expect.fail(message));
  const keys = (examples) => [...new Set(examples.flatMap(Object.keys))].sort();
  expect(keys(settings)).toEqual(
    Object.keys(spec.schema.properties)
      .filter((key) => key !== "$schema")
      .sort(),
  );
  expect(keys(rules)).toEqual(Object.keys(RULE.schema.properties).sort());
});

test("each converter in the reference gives what its example says", async () => {
  const rows = rowsOf("Converters");
  const sample = `{${rows.map(([, wire], at) => `"k${at}":${wire}`)}}`;
  const rules = Object.fromEntries(
    rows.map(([name], at) => [`Root.k${at}`, { convert: parse(name) }]),
  );
  const { code } = await withFiles({ "a.json": sample }, (baseDir) =>
    library.generate(
      { types: { Root: { samples: "a.json" } }, rules: { ...rules, Root: { as: "object" } } },
      { baseDir },
    ),
  );
  expect(Object.values(loadModule(code).parseRoot(sample))).toEqual(
    rows.map(([, , value]) => new Function(`return ${value}`)()),
  );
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

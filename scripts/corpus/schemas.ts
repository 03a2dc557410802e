import { readFileSync } from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Sidecar } from "../../src/rules/config.js";
import { accepts, loadModule, mapper } from "../lib/load.js";
import { withFiles } from "../lib/with-files.js";
import { faultOf, messageOf, Tally } from "./tally.js";
import { entriesOf, generateIn, ModuleTallies, shortName } from "./trial.js";

const DIALECTS = {
  draft4: "draft4",
  draft6: "draft6",
  draft7: "draft7",
  "draft2019-09": "2019-09",
  "draft2020-12": "2020-12",
} as const;

interface SuiteGroup {
  readonly description: string;
  readonly schema: unknown;
  readonly tests: readonly {
    readonly description: string;
    readonly data: unknown;
    readonly valid: boolean;
  }[];
}

function verdictFault(
  code: string | undefined,
  text: string,
  isValid: boolean,
): string | undefined {
  if (code === undefined) return "no module";
  return faultOf(() => {
    const parse = parserOf(code);
    if (isValid) return void parse(text);
    return accepts(parse, text) ? "accepted" : undefined;
  });
}

let last: { code: string; parse: (text: string) => unknown } | undefined;

function parserOf(code: string): (text: string) => unknown {
  if (last?.code !== code) last = { code, parse: mapper(loadModule(code), "parseRoot") };
  return last.parse;
}

export async function measureSuite(corpus: string): Promise<Tally[]> {
  const modules = new ModuleTallies("Schemas of the official suite");
  const cases = new Tally("Required cases of the official suite");
  for (const [folder, dialect] of Object.entries(DIALECTS)) {
    const settings: Sidecar = {
      dialect,
      impliedTypes: false,
      formats: { "date-time": false },
      refs: { "http://localhost:1234/": path.resolve(corpus, "suite/remotes") },
    };
    for (const file of entriesOf(corpus, "suite", "tests", folder).filter((each) =>
      each.endsWith(".json"),
    )) {
      for (const { description, schema, tests } of JSON.parse(
        readFileSync(file, "utf8"),
      ) as SuiteGroup[]) {
        const name = `${shortName(file)}, ${description}`;
        const code = await withFiles({ "schema.json": schema }, (where) =>
          modules.generate(name, {
            ...settings,
            types: { Root: { schema: path.join(where, "schema.json") } },
          }),
        );
        for (const test of tests)
          cases.add(
            `${name}, ${test.description}`,
            verdictFault(code, JSON.stringify(test.data), test.valid),
          );
      }
    }
  }
  return [...modules.all, cases];
}

export async function measureSchemaStore(corpus: string): Promise<Tally[]> {
  const modules = new ModuleTallies("SchemaStore schemas");
  const [valid, written, invalid, asserted] = [
    new Tally("... valid files accepted"),
    new Tally("... and, once written back, read as the same value"),
    new Tally("... invalid files refused"),
    new Tally("... invalid files refused with assertFormats"),
  ];
  for (const folder of entriesOf(corpus, "schemastore")) {
    const sidecar = { types: { Root: { schema: path.join(folder, "schema.json") } } };
    const code = await modules.generate(shortName(folder), sidecar);
    const filesIn = (kind: string): (readonly [string, string])[] =>
      entriesOf(folder, kind).map((file) => [
        path.relative(corpus, file),
        readFileSync(file, "utf8"),
      ]);
    const module = loadModule(code ?? "");
    for (const [name, text] of filesIn("valid")) {
      valid.add(name, verdictFault(code, text, true));
      written.add(
        name,
        faultOf(() => {
          const value = mapper(module, "parseRoot")(text);
          return isDeepStrictEqual(
            mapper(module, "parseRoot")(mapper(module, "serializeRoot")(value)),
            value,
          )
            ? undefined
            : "changed";
        }),
      );
    }
    for (const [name, text] of filesIn("invalid"))
      invalid.add(name, verdictFault(code, text, false));
    if (filesIn("invalid").length === 0) continue;
    const strict = await generateIn(".", { ...sidecar, assertFormats: true }).then(
      (generated) => generated.code,
      messageOf,
    );
    for (const [name, text] of filesIn("invalid"))
      asserted.add(name, verdictFault(strict, text, false));
  }
  return [...modules.all, valid, written, invalid, asserted];
}

export async function measureOpenApi(corpus: string): Promise<Tally[]> {
  const modules = new ModuleTallies("OpenAPI documents");
  for (const openapi of entriesOf(corpus, "openapi").flatMap((folder) => entriesOf(folder)))
    await modules.generate(shortName(openapi), { openapi });
  return modules.all;
}

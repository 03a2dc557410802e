import { chmodSync, linkSync, mkdirSync, symlinkSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { ORDERS, project, sidecar } from "./run.js";

const TWO = { ...ORDERS, "b/user.codegen.yml": sidecar("User"), "b/user-1.json": { name: "x" } };

describe("finding sidecars", () => {
  test("takes all below the folder, outside node_modules and dot folders", () => {
    const hidden = { "node_modules/x/x.codegen.yaml": "[", ".cache/x.codegen.yaml": "[" };
    expect(project({ ...TWO, ...hidden }).json("").outputs).toEqual([
      { file: "b/user.ts", status: "written" },
      { file: "order.ts", status: "written" },
    ]);
  });

  test.each(["b/user.codegen.yml", "b\\user.codegen.yml", "**/*.codegen.yml"])("takes %s", (name) =>
    expect(project(TWO).succeeds(name).stderr).toBe("Wrote b/user.ts\n"),
  );

  test("says what to do without one, and offers the nearest to a missing one", () => {
    expect(project().fails(2).stderr).toContain("codegen init");
    expect(project(TWO).fails(2, "ordr.codegen.yaml").stderr).toContain('"order.codegen.yaml"?');
  });
});

describe("a failed run", () => {
  test("reports the problems of every sidecar, and writes for none", () => {
    const { stderr } = project({
      ...TWO,
      "c.codegen.yaml": "out: c.ts\ntypes: { C: { samples: [gone.json] } }\n",
      "d.codegen.yaml": "types: { D: { samples: [order-1.json] } }\nnamng: keep\n",
      "p.codegen.json": { out: "./b/../order.ts", types: { P: { samples: "order-1.json" } } },
    }).fails(2);
    expect(stderr).toMatch(/^c\.codegen\.yaml:2:\d+: error: .*gone\.json/m);
    expect(stderr).toMatch(/^d\.codegen\.yaml:2:1: error: .*"naming"\?/m);
    expect(stderr).toMatch(/^d\.codegen\.yaml.*has no "out"/m);
    expect(stderr).toMatch(
      /^p\.codegen\.json:1:2: error: order\.codegen\.yaml has the same "out"/m,
    );
  });

  test("does not call an invalid out absent", () => {
    const files = { ...ORDERS, "order.codegen.yaml": sidecar().replace("order.ts", "[a]") };
    expect(project(files).json("").diagnostics).toHaveLength(1);
  });

  test("changes nothing if one of several outputs cannot be written", () => {
    const { succeeds, fails, write } = project({ ...TWO, blocker: "a file" });
    succeeds();
    write("b/user-1.json", { name: "x", age: 1 });
    write("order.codegen.yaml", sidecar().replace("order.ts", "blocker/order.ts"));
    expect(fails(2).stderr).toContain("blocker/order.ts: error: Cannot write this file");
  });

  test.skipIf(process.getuid?.() === 0)("names a permission that is denied", () => {
    const { root, fails } = project(TWO);
    chmodSync(`${root}/b`, 0o555);
    const { stderr } = fails(2);
    chmodSync(`${root}/b`, 0o755);
    expect(stderr).toContain("permission is denied");
  });

  test("leaves no partial output when killed in mid-write, and the next run tidies up", () => {
    const { root, run, read, write, succeeds, snapshot } = project({
      ...ORDERS,
      "die.mjs": `import fs from "node:fs";
        const write = fs.writeFileSync;
        fs.writeFileSync = (file, text, options) => {
          write(file, text.slice(0, 100), options);
          process.kill(process.pid, "SIGKILL");
        };`,
    });
    succeeds();
    const names = () => snapshot().map(([name]) => name);
    const [before, files] = [read("order.ts"), names()];
    write("order-1.json", { id: 1 });
    const env = { NODE_OPTIONS: `--import=${pathToFileURL(`${root}/die.mjs`)}` };
    expect(run([], { env }).signal).toBe("SIGKILL");
    expect(read("order.ts")).toBe(before);
    succeeds();
    expect(names()).toEqual(files);
  });
});

describe("files that are not outputs", () => {
  test("are replaced only with --force", () => {
    const { succeeds, fails, read } = project({ ...ORDERS, "order.ts": "export const mine = 1;" });
    expect(fails(2).stderr).toContain("--force");
    expect(fails(1, "--check").stderr).toContain("--force");
    succeeds("--force");
    expect(read("order.ts")).toContain("parseOrder");
  });

  test("are never replaced if they are inputs, under any name", () => {
    const { root, write, fails } = project(ORDERS);
    linkSync(`${root}/order-1.json`, `${root}/link.ts`);
    for (const out of ["order-1.json", "link.ts", "order.codegen.yaml"]) {
      write("order.codegen.yaml", sidecar().replace("order.ts", out));
      expect(fails(2, "--force").stderr).toContain("This is an input");
    }
  });
});

describe("--check", () => {
  test("covers every sidecar, and takes a CRLF checkout as equal", () => {
    const { succeeds, read, write, json } = project(TWO);
    succeeds("order.codegen.yaml");
    write("order.ts", read("order.ts").replaceAll("\n", "\r\n"));
    expect(json("--check")).toMatchObject({
      exitCode: 1,
      outputs: [{ status: "missing" }, { status: "unchanged" }],
    });
  });

  test("cuts a long diff", () => {
    const { succeeds, fails, write } = project(ORDERS);
    succeeds();
    write(
      "order-1.json",
      Object.fromEntries(Array.from({ length: 99 }, (_, at) => [`f${at}x`, at % 2 ? at : ""])),
    );
    write("order.codegen.yaml", sidecar("Order", "rules: { Order: { as: object } }"));
    const { stdout } = fails(1, "--check");
    expect(stdout.split("\n").length).toBeLessThan(90);
    expect(stdout).toMatch(/and \d+ more lines\n$/);
  });
});

test("the bytes depend on neither the working folder, the locale nor the time zone", () => {
  const { root, succeeds, write } = project({
    "api/order.codegen.yaml": sidecar("Order", "rules: { Order.n: { convert: ./n.ts#n } }"),
    "api/order-1.json": { n: 1, ID_I: "İ", ärger: 1000.5, at: "2024-03-01T23:30:00+02:00" },
    "api/n.ts": "export const n = { decode: (j: unknown) => String(j), encode: (v: string) => v };",
  });
  succeeds();
  write("other/file", "");
  const env = { LC_ALL: "tr_TR.UTF-8", LANG: "tr_TR.UTF-8", TZ: "Pacific/Kiritimati" };
  succeeds("--check", { cwd: "api", env });
  succeeds(["--check", `${root}/api/order.codegen.yaml`], { cwd: "other", env });
  expect(succeeds("--help", { env }).stdout).toBe(succeeds("--help").stdout);
});

test("prettier: true uses the project's own Prettier and config", () => {
  const { root, succeeds, fails, read, write } = project({
    ...ORDERS,
    "order.codegen.yaml": sidecar("Order", "prettier: true\n"),
    ".prettierrc": { semi: false, insertPragma: true },
  });
  expect(fails(2, [], { env: { NODE_PATH: "" } }).stderr).toContain("needs Prettier");
  mkdirSync(`${root}/node_modules`);
  const installed = fileURLToPath(new URL("../../node_modules/prettier", import.meta.url));
  symlinkSync(installed, `${root}/node_modules/prettier`, "junction");
  succeeds();
  expect(read("order.ts")).toContain("  id: number\n");
  succeeds("--check");
  write("order-2.json", { id: 2 });
  succeeds();
});

test.each([
  [{ plugins: [{ name: "next" }], moduleResolution: "bundler" }, '"./order";'],
  [{ plugins: [{ name: "next" }], moduleResolution: "nodenext" }, '"./order.js";'],
  [{ moduleResolution: "bundler" }, '"./order.js";'],
])("with the compiler options %j, a module imports from %s", (compilerOptions, specifier) => {
  const { succeeds, read } = project({
    "tsconfig.json": { compilerOptions },
    "order.json": { id: 1 },
  });
  succeeds("order.json --name Order --out api/");
  expect(read("api/index.ts")).toContain(specifier);
});

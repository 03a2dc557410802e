import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import manifest from "../../package.json";
import { CLI, ORDERS, project } from "./run.js";

test("--help has every command and examples, and --version is the package's", () => {
  const { succeeds } = project();
  expect(succeeds("--help").stdout).toMatch(/init[^]*explain[^]*verify[^]*export[^]*Examples:/);
  expect(succeeds("verify -h").stdout).toMatch(/--strict[^]*Examples:/);
  expect(succeeds("--version").stdout).toBe(`${manifest.version}\n`);
});

test("completion", () => {
  const { succeeds } = project();
  const offers = (...words) => succeeds(["--get-yargs-completions", "codegen", ...words]).stdout;
  expect(succeeds("completion").stdout).toContain("codegen --get-yargs-completions");
  expect(offers("ex")).toBe("explain\nexport\n");
  expect(offers("verify", "--s")).toBe("--sidecar\n--strict\n");
  expect(offers("a.json", "--from", "s")).toBe("samples\nschema\n");
});

test.each([
  ["verfy a.json", 'Did you mean "codegen verify"?'],
  ["check", 'Did you mean "codegen --check"?'],
  ["--chek", 'Did you mean "--check"?'],
  ["order-1.json --output a.ts", 'Did you mean "--out"?'],
  ["verify order-1.json --strikt", 'Did you mean "--strict"?'],
  ["--to go", 'belongs to "codegen export"'],
  ["-x", "Unknown option -x"],
  ["order-1.json --out a.js", "end in .ts"],
  ["export order-1.json --to schema --out new/", "names a folder"],
  ["order-1.json --out", "--out needs a value"],
  ["order-1.json --name A --name B", "more than once"],
  ["order-1.json --from xml", '"openapi"'],
  ["order-1.json --check", "Name it with --out"],
  ["ordr-1.json", 'Did you mean "order-1.json"?'],
  ["--name Order", "--name needs inputs"],
  ["order.codegen.yaml --out a.ts", "--out is for inputs"],
  ["order.codegen.yaml order-1.json", "do not go together"],
  ["--watch --check", "Choose one"],
  ["- --out a.ts --watch", "standard input"],
  ["init", "init needs inputs"],
  ["verify", "verify needs payloads"],
  ["export", "export needs a target"],
])("codegen %s is bad usage", (words, message) => {
  const { stdout, stderr } = project(ORDERS).fails(2, words);
  expect(stderr).toContain(message);
  expect(stdout).toBe("");
});

describe("messages", () => {
  const NOTICED = { "a.json": { price: "12.50" } };

  test("--json gives code, notices, errors and bad usage as data", () => {
    const { json } = project({ ...NOTICED, "b.json": "{\n?" });
    expect(json("a.json")).toMatchObject({
      ok: true,
      code: expect.stringContaining("parseA"),
      diagnostics: [{ severity: "notice" }],
    });
    expect(json("b.json").diagnostics).toMatchObject([{ file: "b.json", line: 2, column: 1 }]);
    expect(json("--chek")).toMatchObject({ exitCode: 2, diagnostics: [{ severity: "error" }] });
    expect(json("a.json --from xml").exitCode).toBe(2);
  });

  test("--quiet drops all but errors", () => {
    const { succeeds, fails } = project(NOTICED);
    expect(succeeds("a.json").stderr).toContain("notice: ");
    expect(succeeds("a.json --quiet --out a.ts").stderr).toBe("");
    expect(fails(2, "b.json -q").stderr).toContain("error: ");
  });

  test("a frame cuts a long line, and echoes no control character", () => {
    const long = "1,".repeat(5000);
    const { stderr } = project({ "a.json": `[${long}?\x1b[31m,${long}1]` }).fails(2, "a.json");
    const [, source, mark] = stderr.split("\n");
    expect(source).toMatch(/^ {2}1 \| \.\.\..{88}\.\.\.$/);
    expect(source[mark.indexOf("^")]).toBe("?");
    expect(stderr).not.toContain("\x1b");
  });

  test("an unexpected exception is called a bug", () => {
    const { root, fails } = project({
      ...ORDERS,
      "break.mjs": `Array.prototype.toSorted = String.prototype.normalize = () => { throw new TypeError("boom"); };`,
    });
    const env = { NODE_OPTIONS: `--import=${pathToFileURL(`${root}/break.mjs`)}` };
    expect(fails(2, [], { env }).stderr).toMatch(/^error: This is a bug.*TypeError: boom.*\n$/);
  });
});

describe.runIf(process.platform === "linux" && !spawnSync("script", ["-V"]).error)(
  "a terminal",
  () => {
    const onTerminal = (cwd, words, env = {}) =>
      spawnSync("script", ["-qec", `"${process.execPath}" "${CLI}" ${words}`, "/dev/null"], {
        cwd,
        env: { PATH: process.env.PATH, TERM: "xterm", ...env },
        encoding: "utf8",
      }).stdout;

    test("alone gets colour, and not with NO_COLOR", () => {
      const { root, fails } = project();
      expect(onTerminal(root, "--chek")).toContain("\x1b[31merror:");
      expect(onTerminal(root, "--chek", { NO_COLOR: "1" })).toMatch(/^error:/);
      expect(fails(2, "--chek", { env: { CI: "1", FORCE_COLOR: "1" } }).stderr).toMatch(/^error:/);
    });

    test("alone gets the progress of a long run", () => {
      const { root, succeeds } = project({
        ...ORDERS,
        "slow.mjs": "let now = 0; Date.now = () => (now += 1000);",
      });
      const env = { NODE_OPTIONS: `--import=${pathToFileURL(`${root}/slow.mjs`)}` };
      expect(onTerminal(root, "", env)).toContain("Reading order-1.json\r\x1b[KWrote order.ts");
      expect(succeeds([], { env }).stderr).not.toContain("Reading");
    });
  },
);

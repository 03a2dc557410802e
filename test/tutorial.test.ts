import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { typeErrors } from "../scripts/lib/compile.js";
import { loadModule } from "../scripts/lib/load.js";
import { project } from "./cli/run.js";

const blocks = [...readFileSync("docs/tutorial.md", "utf8").matchAll(/^```(\w+)\n([^]*?)^```/gm)];
const SIDECAR = "samples/order.codegen.yaml";
const FETCH = "declare function fetch(url: string): Promise<{ text(): Promise<string> }>;";

test("the tutorial works step by step", async () => {
  const { run, read, write } = project();
  let [download, printed, usage] = ["", "", ""];
  const steps = {
    sh(commands) {
      for (const command of commands.trim().split("\n")) {
        const words = /^npx (?:--no -- )?codegen ?(.*)/.exec(command)?.[1];
        if (words === undefined) download = /^curl .* -o (\S+)$/.exec(command)[1];
        else {
          const { status, stdout, stderr } = run(words === "" ? [] : words);
          expect(status, stderr).toBe(words.startsWith("verify") ? 1 : 0);
          printed = stdout + stderr;
        }
      }
    },
    json: (reply) => write(download, reply),
    yaml: (ending) => write(SIDECAR, read(SIDECAR).replace(/^rules:[^]*/m, ending)),
    text: (lines) =>
      lines
        .trim()
        .split("\n")
        .forEach((line) => expect(printed).toContain(line)),
    ts(code) {
      if (code.startsWith("import")) usage = code + FETCH;
      else
        for (const part of code.trim().split("\n\n")) expect(read("src/order.ts")).toContain(part);
    },
    js(code) {
      const assertions = code.replace(/^(.*); \/\/ (.*)$/gm, "expect($1).toEqual($2);");
      new Function("expect", "inspectOrder", assertions)(
        expect,
        loadModule(read("src/order.ts")).inspectOrder,
      );
    },
  };
  for (const [, language, content] of blocks) {
    steps[language](content);
    if (usage)
      expect(typeErrors({ "order.ts": read("src/order.ts"), "orders.ts": usage })).toEqual([]);
  }
  const { payments } = loadModule(read("src/order.ts")).parseOrder(read("fresh.json"));
  expect(payments).toEqual([{ type: "bank", iban: "NO9386011117947" }]);
  expect(read("samples/learned-001.json")).not.toContain("9386011117947");
});

import { spawn, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { folderWith, put } from "../project/folder.js";
import { runInThread } from "./thread.js";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));

export const sidecar = (name = "Order", rest = "") => {
  const stem = name.toLowerCase();
  return `out: ${stem}.ts\ntypes:\n  ${name}:\n    samples: [${stem}-*.json]\n${rest}`;
};

export const ORDERS = {
  "order.codegen.yaml": sidecar(),
  "order-1.json": { id: 1, cust_no: "a", total: 9.5, lines: [{ sku: "x", qty: 1 }] },
};

const asText = (content) => (typeof content === "string" ? content : JSON.stringify(content));

/** A temporary folder with these files, in which the built command can be run. */
export function project(files = {}) {
  const root = folderWith({});
  const write = (file, content) => put(root, file, asText(content));
  for (const [file, content] of Object.entries(files)) write(file, content);
  const read = (file) => readFileSync(path.join(root, file), "utf8");

  /**
   * Words are split at spaces, unless they come as a list. The command gets a process of its own
   * with `ownProcess`, or with any option of `spawnSync`, such as `env` or `input`.
   */
  const run = (words = [], { cwd = ".", ownProcess = false, ...options } = {}) => {
    const list = typeof words === "string" ? words.split(" ") : words;
    if (!ownProcess && Object.keys(options).length === 0)
      return runInThread(CLI, list, path.join(root, cwd));
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, [CLI, ...list], {
      cwd: path.join(root, cwd),
      encoding: "utf8",
      maxBuffer: Infinity,
      ...options,
      env: { ...process.env, ...options.env },
    });
    return { status, signal, stdout, stderr };
  };

  const snapshot = () =>
    readdirSync(root, { recursive: true })
      .sort()
      .map((file) => [file, statSync(path.join(root, file)).isFile() && read(file)]);

  return {
    root,
    write,
    read,
    run,
    snapshot,
    succeeds(words, options) {
      const result = run(words, options);
      expect(result.status, result.stderr).toBe(0);
      return result;
    },
    /** It must end with this exit code, without a stack trace, and leave every file as it was. */
    fails(status, words, options) {
      const before = snapshot();
      const result = run(words, options);
      expect(result.status, result.stderr).toBe(status);
      expect(result.stderr).not.toMatch(/^\s+at /m);
      expect(snapshot()).toEqual(before);
      return result;
    },
    json(words, options) {
      const { status, stdout, stderr } = run(`${words} --json`.trim(), options);
      expect(stderr).toBe("");
      const document = JSON.parse(stdout);
      expect(document.exitCode).toBe(status);
      return document;
    },
    start(words) {
      const child = spawn(process.execPath, [CLI, ...words], { cwd: root });
      onTestFinished(() => void child.kill());
      return child;
    },
  };
}

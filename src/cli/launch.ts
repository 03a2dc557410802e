#!/usr/bin/env node
// Runs the bundled command with V8's compiled code for it, which the build saves: compiling takes
// as long as a typical run's own work. Another version of Node ignores that code and compiles.
import { createRequire } from "node:module";

/** The bundle's file name, with a hash of its text, so that it never meets another's code. */
declare const COMMAND_FILE: string;

type Command = (
  load: NodeJS.Require,
  importModule: (name: string) => Promise<unknown>,
  meta: ImportMeta,
) => Promise<void>;

// Importing these would also load their lazy parts.
const load = createRequire(import.meta.url);
const fs = load("node:fs") as typeof import("node:fs");
const { Script } = load("node:vm") as typeof import("node:vm");

const file = new URL(COMMAND_FILE, import.meta.url);
const cache = new URL(`${COMMAND_FILE}.cache`, import.meta.url);
const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
const script = new Script(fs.readFileSync(file, "latin1"), { filename: COMMAND_FILE, cachedData });
if (process.env.CODEGEN_SAVE_COMPILED_CODE)
  process.on("exit", () => fs.writeFileSync(cache, script.createCachedData()));
await (script.runInThisContext() as Command)(load, (name) => import(name), import.meta);

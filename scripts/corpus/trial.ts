import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { generateModule, type Generated } from "../../src/generate/generate.js";
import { createHost } from "../../src/project/host.js";
import { configFromObject, type Sidecar } from "../../src/rules/config.js";
import { typeErrors } from "../lib/compile.js";
import { messageOf, Tally } from "./tally.js";

/** The entries of a folder of the corpus, as paths. A missing folder has none. */
export function entriesOf(...folder: string[]): string[] {
  const where = path.join(...folder);
  return existsSync(where)
    ? readdirSync(where)
        .filter((name) => !/^(LICENSE|NOTICE)/.test(name))
        .sort()
        .map((name) => path.join(where, name))
    : [];
}

export const shortName = (file: string): string => file.split(path.sep).slice(-2).join("/");

export function generateIn(folder: string, sidecar: Sidecar): Promise<Generated> {
  return generateModule(configFromObject(sidecar), createHost(folder));
}

/** The measures that every generated module has in common. */
export class ModuleTallies {
  readonly generates: Tally;
  readonly compiles: Tally;
  readonly formatted: Tally;

  constructor(subject: string) {
    this.generates = new Tally(`${subject} that generate`);
    this.compiles = new Tally("... and compile under the strict flags");
    this.formatted = new Tally("... and that Prettier leaves unchanged");
  }

  get all(): Tally[] {
    return [this.generates, this.compiles, this.formatted];
  }

  async generate(name: string, sidecar: Sidecar): Promise<string | undefined> {
    const code = await generateIn(".", sidecar).then(
      (generated) => generated.code,
      (error: unknown) => void this.generates.add(name, messageOf(error)),
    );
    if (code === undefined) return undefined;
    this.generates.add(name, undefined);
    this.compiles.add(name, typeErrors({ "out.ts": code })[0]);
    this.formatted.add(name, await formattingFault(code));
    return code;
  }
}

async function formattingFault(code: string): Promise<string | undefined> {
  const ours = code.split("\n");
  const theirs = (
    await format(code, { parser: "typescript", printWidth: 100 }).catch(messageOf)
  ).split("\n");
  const at = ours.findIndex((line, index) => line !== theirs[index]);
  return at < 0
    ? undefined
    : ["", ...ours.slice(at, at + 4), "becomes", ...theirs.slice(at, at + 4)].join("\n");
}

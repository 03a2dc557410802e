import { readFileSync } from "node:fs";
import path from "node:path";
import { generate, type Sidecar } from "../../src/index.js";
import { accepts, loadModule, mapper } from "../lib/load.js";
import { Tally } from "./tally.js";
import { entriesOf } from "./trial.js";

/** How many of an API's other payloads a parser reads that was made from one of them, or from half. */
export async function measureFurther(corpus: string): Promise<Tally[]> {
  const first = (_: string, index: number): boolean => index === 0;
  const everyOther = (_: string, index: number): boolean => index % 2 === 0;
  const trials: [Tally, typeof first, Sidecar][] = [
    [new Tally("Further payloads read, from one sample"), first, {}],
    [new Tally("... with open"), first, { open: true }],
    [new Tally("... with tolerant"), first, { tolerant: true }],
    [new Tally("Further payloads read, from half of the samples"), everyOther, {}],
    [new Tally("... with open"), everyOther, { open: true }],
    [new Tally("... with tolerant"), everyOther, { tolerant: true }],
  ];
  for (const family of entriesOf(path.resolve(corpus), "families")) {
    const files = path.extname(family)
      ? []
      : entriesOf(family).filter((file) => file.endsWith(".json"));
    for (const [tally, isSample, settings] of files.length > 1 ? trials : []) {
      const samples = files.filter(isSample);
      const { code } = await generate({ version: 2, types: { Root: { samples } }, ...settings });
      const parseRoot = mapper(loadModule(code), "parseRoot");
      for (const file of files.filter((each) => !samples.includes(each)))
        tally.add(file, accepts(parseRoot, readFileSync(file, "utf8")) ? undefined : "refused");
    }
  }
  return trials.map(([tally]) => tally);
}

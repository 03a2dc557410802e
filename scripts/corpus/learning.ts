import { readFileSync } from "node:fs";
import path from "node:path";
import { generateWithEdits } from "../../src/cli/edits.js";
import { learnFromPayloads, type LearnResult } from "../../src/cli/learn/result.js";
import { isJsonObject, type Json } from "../../src/model/json.js";
import { createHost } from "../../src/project/host.js";
import { writeOutputs } from "../../src/project/outputs.js";
import { withFiles } from "../lib/with-files.js";
import { Tally } from "./tally.js";
import { entriesOf } from "./trial.js";

const SIDECAR = "root.codegen.json";
/** Shorter words and numbers come up among stand-ins by chance, as does the `08T03` of a date-time. */
const TELLING_WORD = /(?!0+\b|\d\dT\d\d\b)\b\w{5,}|[^\P{L}A-Za-zåäéñøüÅÄÉÑØÜ]+/gu;

/** Each family starts from its first sample and learns the rest, in both sidecar formats. */
export async function measureLearning(corpus: string): Promise<Tally[]> {
  const read = new Tally("Families whose payloads are all read after learning");
  const same = new Tally("... with the module that --verbatim gives");
  const redacted = new Tally("... with no word saved but field names and listed values");
  const settled = new Tally("... and nothing to learn a second time");
  const families = entriesOf(path.resolve(corpus), "families").filter(
    (each) => !path.extname(each),
  );
  for (const family of families) {
    const files = entriesOf(family).filter((file) => file.endsWith(".json"));
    for (const version of [1, 2]) {
      const name = `${path.basename(family)}, format ${version}`;
      const project = {
        [SIDECAR]: { version, out: "root.ts", types: { Root: { samples: "samples" } } },
        "samples/first.json": readFileSync(files[0] ?? ""),
      };
      await inProject(project, async () => {
        const [real, result] = [await learn(files, true), await learn(files, false)];
        const refused = result.tallies.get("Root")?.refused;
        read.add(name, refused === 0 ? undefined : `${refused} are refused`);
        same.add(name, result.code === real.code ? undefined : "the modules differ");
        redacted.add(name, leakedWords(real, result).join(" ") || undefined);
        writeOutputs(
          ".",
          result.edits.map(({ file, text }) => ({ file, code: text })),
        );
        const { samples } = await learn(files, true);
        settled.add(name, samples === 0 ? undefined : `${samples} more samples`);
      });
    }
  }
  return [read, same, redacted, settled];
}

type Learned = LearnResult & { readonly code: string };

async function learn(files: readonly string[], verbatim: boolean): Promise<Learned> {
  const host = createHost(".");
  const payloads = { files, open: (file: string) => host.open(file) };
  const result = await learnFromPayloads(host, payloads, { verbatim });
  return { ...result, code: (await generateWithEdits(host, SIDECAR, result.edits)).code };
}

/** Commands work in the current folder. */
function inProject(files: Record<string, unknown>, step: () => Promise<void>): Promise<void> {
  const before = process.cwd();
  return withFiles(files, (folder) => {
    process.chdir(folder);
    return step().finally(() => process.chdir(before));
  });
}

/** A key counts as a field name if the module has it. */
function leakedWords(real: LearnResult, redacted: Learned): string[] {
  const textsIn = (value: Json): string[] => {
    if (Array.isArray(value)) return value.flatMap(textsIn);
    if (!isJsonObject(value))
      return value === null || typeof value === "boolean" ? [] : [String(value)];
    return Object.entries(value).flatMap(([key, each]) => [
      ...(redacted.code.includes(key) ? [] : [key]),
      ...textsIn(each),
    ]);
  };
  const listed = new Set(redacted.kept.flatMap(({ values }) => values));
  const wordsIn = ({ edits }: LearnResult): Set<string> =>
    new Set(
      edits
        .flatMap(({ text }) => textsIn(JSON.parse(text) as Json))
        .filter((text) => !listed.has(text))
        .flatMap((text) => text.replace(/^[a-z]+:/, "").match(TELLING_WORD) ?? []),
    );
  const originals = wordsIn(real);
  return [...wordsIn(redacted)].filter((word) => originals.has(word));
}

// The worker: generates the module and runs its parser, so that neither can block the page.

import type { Generated } from "../../src/generate/generate.js";
import { generateInMemory } from "../../src/memory/generate.js";
import { CodegenError, problem } from "../../src/model/diagnostic.js";
import { filesOf, type Project, type TextFile } from "../state/project.js";
import { describeGenerated } from "./generation.js";
import { failure, type Generation, type Reply } from "./messages.js";
import { tryPayload } from "./trial.js";

let lastFiles: readonly TextFile[] = [];
let generated: Generated | undefined;

addEventListener("message", ({ data }: MessageEvent<Project>) => {
  void answer(data).then((reply) => postMessage(reply));
});

async function answer(project: Project): Promise<Reply> {
  try {
    const generation = isUnchanged(filesOf(project)) ? undefined : await generate(project);
    return { generation, trial: generated && tryPayload(generated, project) };
  } catch (error) {
    if (error instanceof CodegenError) return { generation: failure(error.diagnostics) };
    lastFiles = [];
    return { generation: failure([problem(`The generator failed, which is a bug: ${error}`)]) };
  }
}

function isUnchanged(files: readonly TextFile[]): boolean {
  return (
    files.length === lastFiles.length &&
    files.every(({ name, text }, at) => name === lastFiles[at]?.name && text === lastFiles[at].text)
  );
}

async function generate(project: Project): Promise<Generation> {
  [lastFiles, generated] = [filesOf(project), undefined];
  // Before the first paste, an error about an empty file would help nobody.
  if (project.inputs.every(({ text }) => text === "")) return failure([]);
  const files = Object.fromEntries(lastFiles.map(({ name, text }) => [name, text]));
  generated = await generateInMemory(project.sidecar.name, files);
  return describeGenerated(generated, project.sidecar.name);
}

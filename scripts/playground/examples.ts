// The playground's examples: its own, and the showcases in `samples/`.

import { readdirSync, readFileSync } from "node:fs";
import type { Example, Project, TextFile } from "../../playground/state/project.js";
import { isSidecar } from "../../src/model/file-patterns.js";

const SHOWCASES: Readonly<Record<string, string>> = {
  deploys: "Webhook events in JSON Lines",
  parcels: "A tolerant parser",
  stock: "A legacy format, with rules",
  pipeline: "A JSON Schema",
  library: "An OpenAPI document",
};

const read = (file: string): string => readFileSync(file, "utf8");

export function readExamples(): Example[] {
  const projects: [string, Project][] = [
    ["Orders, with a union and a map", openingProject()],
    ...Object.entries(SHOWCASES).map(([name, title]): [string, Project] => [title, showcase(name)]),
  ];
  return projects.map(([title, project]) => ({ title, project: { ...project, example: title } }));
}

/** Its sidecar has another name on disk, or the command would find it in this repository. */
function openingProject(): Project {
  return {
    inputs: [{ name: "orders.json", text: read("playground/example/orders.json") }],
    sidecar: { name: "orders.codegen.yaml", text: read("playground/example/sidecar.yaml") },
    payload: read("playground/example/payload.json"),
  };
}

function showcase(folder: string): Project {
  const fileOf = (name: string): TextFile => ({ name, text: read(`samples/${folder}/${name}`) });
  const inputs = readdirSync(`samples/${folder}`)
    .filter((name) => !isSidecar(name) && !name.endsWith(".ts"))
    .sort((a, b) => Number(b.endsWith(".yaml")) - Number(a.endsWith(".yaml")))
    .map(fileOf);
  const { name, text } = fileOf(`${folder}.codegen.yaml`);
  return { inputs, sidecar: { name, text: standalone(text) }, payload: firstPayload(inputs) };
}

/** Without the paths into this repository, and the rules that need a converter from it. */
function standalone(sidecar: string): string {
  return sidecar
    .replace(/^(?:# yaml-language-server:|.*\.ts#).*\n/gm, "")
    .replace(/^out: .*\//m, "out: ");
}

function firstPayload(inputs: readonly TextFile[]): string {
  const sample = inputs.find(({ name }) => /\.jsonl?$/.test(name));
  if (!sample?.name.endsWith(".jsonl")) return sample?.text ?? "";
  return sample.text.slice(0, sample.text.indexOf("\n") + 1);
}

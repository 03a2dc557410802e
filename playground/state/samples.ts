// Keeps the sidecar's lists of samples in step with the files that the user adds and removes.

import { findFiles } from "../../src/memory/find-files.js";
import { attempt } from "../../src/model/diagnostic.js";
import { isJsonObject } from "../../src/model/json.js";
import { withInput, type Project, type TextFile } from "./project.js";
import { settingsOf, withEdits } from "./sidecar.js";

/** The patterns of each type that has samples. */
function sampleLists(project: Project): [type: string, patterns: string[]][] {
  const types = settingsOf(project)?.types;
  return Object.entries(isJsonObject(types) ? types : {}).flatMap(([type, sources]) =>
    isJsonObject(sources) && sources.samples ? [[type, [sources.samples].flat().map(String)]] : [],
  );
}

export function firstSampledType(project: Project): string | undefined {
  return sampleLists(project)[0]?.[0];
}

export function freeSampleName({ inputs }: Project): string {
  for (let number = inputs.length + 1; ; number++) {
    const name = `sample-${number}.json`;
    if (inputs.every((each) => each.name !== name)) return name;
  }
}

/** Adds the file, and lists it unless a pattern of the type already finds it. */
export function withSample(project: Project, type: string, file: TextFile): Project {
  const patterns = new Map(sampleLists(project)).get(type) ?? [];
  const isFound = patterns.some((each) => attempt([], () => findFiles([file.name], ".", each)));
  const edit = { path: ["types", type, "samples"], value: file.name, appends: true };
  return withInput(isFound ? project : withEdits(project, [edit]), file);
}

export function withoutInput(project: Project, name: string): Project {
  const edits = sampleLists(project)
    .filter(([, patterns]) => patterns.includes(name))
    .map(([type, patterns]) => ({
      path: ["types", type, "samples"],
      value: patterns.filter((each) => each !== name),
    }));
  const edited = edits.length > 0 ? withEdits(project, edits) : project;
  return { ...edited, inputs: project.inputs.filter((each) => each.name !== name) };
}

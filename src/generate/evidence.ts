import { put } from "../../templates/json.js";
import type { Mismatch } from "../check/mismatch.js";
import { attempt, notice, throwProblems, type Diagnostic } from "../model/diagnostic.js";
import type { Host, Sample } from "../model/host.js";
import { isJsonObject, type Json, type JsonObject } from "../model/json.js";
import { joinPath } from "../model/paths.js";
import { isOfficialSchema } from "../model/vocabulary.js";
import type { Config } from "../sidecar/read.js";

/** This much text of each type's samples is kept. Of the rest, only what shows something new. */
const EVIDENCE_BUDGET = 2 * 1024 * 1024;

/** The keys of such a slice are data, as the indexes of an array are. */
export function isObjectSlice(sample: Sample): sample is Sample & { readonly value: JsonObject } {
  return sample.sliceStart !== undefined && isJsonObject(sample.value);
}

/** The samples of one type: a bounded part of them in memory, and the means to read them all again. */
export class Evidence {
  readonly name: string;
  /** What inference reads. */
  readonly values: Json[] = [];
  /** The first samples, whole. */
  readonly kept: Sample[] = [];
  isComplete = true;
  /** Large objects are read in slices, until the type turns out not to be a map. */
  slicesObjects = true;
  private hasObjectSlices = false;
  private readonly files: readonly string[];
  private readonly host: Host;

  constructor(name: string, files: readonly string[], host: Host) {
    this.name = name;
    this.files = files;
    this.host = host;
  }

  /** Reads up to the budget. A file that cannot be read is reported, and the next is tried. */
  fill(diagnostics: Diagnostic[]): void {
    let size = 0;
    for (const file of this.files) {
      attempt(diagnostics, () => {
        for (const sample of this.read(file)) {
          if (size >= EVIDENCE_BUDGET) return void (this.isComplete = false);
          size += sample.size;
          this.keep(sample);
        }
      });
      if (!this.isComplete) return;
    }
  }

  /** Stops slicing objects. True if any had been sliced, so that the evidence was read anew. */
  readObjectsWhole(): boolean {
    this.slicesObjects = false;
    if (!this.hasObjectSlices) return false;
    this.hasObjectSlices = false;
    this.values.length = this.kept.length = 0;
    this.isComplete = true;
    const diagnostics: Diagnostic[] = [];
    this.fill(diagnostics);
    throwProblems(diagnostics);
    return true;
  }

  /** The samples past the budget. */
  *rest(): Generator<Sample> {
    let skipped = 0;
    for (const file of this.isComplete ? [] : this.files) {
      for (const sample of this.read(file)) if (skipped++ >= this.kept.length) yield sample;
    }
  }

  /**
   * Keeps a sample that shows something new; of a slice, only the members that do. Gives a test of
   * whether a mismatch of that sample lies in what was kept.
   */
  add(sample: Sample, unexplained: readonly Mismatch[]): (mismatch: Mismatch) => boolean {
    const steps = new Set(unexplained.map((mismatch) => mismatch.path[0]));
    const isPartial = sample.sliceStart !== undefined && !steps.has(undefined);

    this.values.push(isPartial ? membersAt(sample.value, steps) : sample.value);
    return ({ path }) => !isPartial || steps.has(path[0]);
  }

  private *read(file: string): Generator<Sample> {
    for (const sample of this.host.readSamples(file, { slicesObjects: this.slicesObjects })) {
      this.hasObjectSlices ||= isObjectSlice(sample);
      yield sample;
    }
  }

  private keep(sample: Sample): void {
    this.kept.push(sample);
    const { value, sliceStart } = sample;
    if (sliceStart === undefined) return void this.values.push(value);

    // Slices are joined again, or inference would see tuples, or objects whose keys change.
    if (sliceStart === 0) this.values.push(Array.isArray(value) ? [] : {});
    appendSlice(this.values.at(-1), value);
  }
}

function appendSlice(joined: Json | undefined, slice: Json): void {
  if (Array.isArray(joined) && Array.isArray(slice)) {
    for (const element of slice) joined.push(element);
  } else if (isJsonObject(joined) && isJsonObject(slice)) {
    for (const [key, value] of Object.entries(slice)) put(joined, key, value);
  }
}

function membersAt(value: Json, steps: ReadonlySet<unknown>): Json {
  return Array.isArray(value)
    ? value.filter((_, index) => steps.has(index))
    : Object.fromEntries(Object.entries(value ?? {}).filter(([key]) => steps.has(key)));
}

export function readEvidence(config: Config, host: Host, diagnostics: Diagnostic[]): Evidence[] {
  return Object.entries(config.settings.types ?? {}).flatMap(([name, { samples = [] }]) => {
    const files = [samples].flat().flatMap((pattern, index) => {
      const place = config.locate("types", name, "samples", index);
      return attempt(diagnostics, () => host.findFiles(config.folder, pattern), place) ?? [];
    });
    const schema = config.settings.types?.[name]?.schema?.split("#")[0];
    // A folder or a glob may also match the schema.
    const evidence = new Evidence(
      name,
      [...new Set(files)].filter(
        (file) => schema === undefined || file !== joinPath(config.folder, schema),
      ),
      host,
    );
    evidence.fill(diagnostics);
    diagnostics.push(...straySchemas(name, evidence.kept));
    return files.length > 0 ? [evidence] : [];
  });
}

/** A schema that a folder or a glob took in would be blended with the samples. */
function straySchemas(name: string, samples: readonly Sample[]): Diagnostic[] {
  const schemas = samples.filter(
    ({ value }) => isJsonObject(value) && isOfficialSchema(value.$schema),
  );
  const message = `This is a JSON Schema, but it is read as a sample of ${name}. Move it, or narrow "samples" with a glob.`;
  return schemas.length < samples.length
    ? schemas.map((schema) => notice(message, schema.locate([])))
    : [];
}

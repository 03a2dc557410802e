import type { UserExport } from "./converter.js";
import type { Place } from "./diagnostic.js";
import type { Json, JsonPath } from "./json.js";

/** A schema or sidecar, in JSON or YAML. */
export interface Document {
  readonly file: string;
  readonly value: Json;
  /**
   * The place of the value at a path (of its key, in an object), or else of its nearest ancestor.
   */
  locate(path: JsonPath): Place;
}

/** One value of a sample file: all of it, one JSON line, or a slice of a long top-level value. */
export interface Sample {
  readonly value: Json;
  /** The length of its text. */
  readonly size: number;
  /** For a slice, how many elements or keys of the whole value come before it. */
  readonly sliceStart?: number;
  /** Numbers, other than `bigint`s, whose digits a double does not keep. */
  readonly rounded: readonly { readonly path: JsonPath; readonly text: string }[];
  /** The digits of each `bigint` in `value`. */
  readonly bigIntegers: readonly string[];
  readonly hasRepeats: boolean;
  /** As strict JSON: without comments and trailing commas. */
  text(): string;
  /** The place of the value at a path within `value`. Slow: for messages only. */
  locate(path: JsonPath): Place;
}

/** A user's export, written as `./file.ts#name`. */
export interface ExportRequest {
  readonly file: string;
  readonly name: string;
  readonly role: "converter" | "upgrade";
  /** The generated module, which need not exist yet. Imports are relative to it. */
  readonly importer: string;
}

/** The tsconfig options that affect a generated module. */
export interface CompilerOptions {
  /** `noPropertyAccessFromIndexSignature` */
  readonly forbidsDotAccess: boolean;
  /** Next.js bundles it, and does not find `a.ts` for an import of `./a.js`. */
  readonly isNext?: boolean;
  /** Why a tsconfig that might have applied cannot be read. */
  readonly fault?: string | undefined;
}

/**
 * All that the generator needs from outside. Paths have forward slashes and are relative to the
 * folder that the run started in, or absolute. Bad input throws a `CodegenError`; one without a
 * file is given the place of the setting that asked for it.
 */
export interface Host {
  /** The files that a name, folder or glob within `folder` stands for, sorted; never none. */
  findFiles(folder: string, pattern: string): readonly string[];
  /** Reads lazily, and long arrays in slices. It may be called again for the same file. */
  readSamples(file: string, options?: { readonly slicesObjects?: boolean }): Iterable<Sample>;
  readDocument(file: string): Document;
  /** An official metaschema, by its URI without a fragment. */
  readMetaschema(uri: string): Json | undefined;

  /** For a module that need not exist yet. */
  readCompilerOptions(file: string): CompilerOptions;
  /** Checks the export and its signature, without running it. */
  inspectExport(request: ExportRequest): Promise<UserExport>;
}

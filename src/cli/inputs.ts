import { detectKind, type Detection, type InputKind } from "../generate/detect.js";
import { distinct, sole } from "../model/collections.js";
import { notice, refuse, type Diagnostic } from "../model/diagnostic.js";
import { fileNameOf, folderOf, joinPath } from "../model/paths.js";
import { listed } from "../model/text.js";
import { pascal } from "../model/words.js";
import { typeNameFrom } from "../naming/file-names.js";
import type { ProjectHost } from "../project/host.js";
import { libraries } from "../project/package-files.js";
import { canonicalPath, exists, STANDARD_INPUT } from "../project/paths.js";
import type { Sidecar } from "../rules/config.js";
import type { Side } from "../sidecar/openapi.js";
import { isTypeName } from "../sidecar/rule-spec.js";
import { mapAll } from "./outcome.js";
import { withAssignments } from "./set-option.js";

export interface InputOptions {
  readonly name?: string;
  readonly out?: string;
  readonly operation?: readonly string[];
  readonly side?: Side;
  readonly from?: InputKind;
  readonly set?: readonly string[];
}

export interface Inputs {
  /** The equivalent sidecar, with paths relative to the working folder. */
  readonly settings: Sidecar;
  readonly notices: readonly Diagnostic[];
}

interface Found extends Detection {
  readonly file: string;
  readonly pointer?: string;
}

/** Past this many files, only those named like a schema are looked into. */
const MAX_DETECTED = 100;
const SCHEMA_NAME = /schema|openapi|swagger|asyncapi|\.ya?ml$/i;
const CAPTURE_AS_SAMPLE =
  'This HAR file is read as one sample. For the types of the traffic in it, run "codegen init" with "--from har".';

/** Reads files, folders and globs as the description of one type, or as an OpenAPI document. */
export async function describeInputs(
  host: ProjectHost,
  operands: readonly string[],
  options: InputOptions,
): Promise<Inputs> {
  const found = await mapAll(operands, (operand) => findInput(host, operand, options.from));
  const documents = found.flat().filter((each) => each.kind !== "samples");
  const [document] = documents;
  const files = distinct(documents.map(({ file }) => file));
  if (files.length > 1) {
    refuse(
      `The inputs describe one type, but ${listed(files, "and", 3)} are each a schema. Name one, list them in a sidecar, or add "--from samples".`,
    );
  }
  const samples = operands
    .filter((_, index) => found[index]?.some((each) => each.kind === "samples"))
    .map((operand) => canonicalPath(".", operand));
  if (document?.kind === "openapi") {
    const { file } = document;
    if (samples.length > 0)
      refuse("An OpenAPI document takes no samples beside it. Name it alone.", { file });
    const openapi = openApiSetting(file, options);
    return { settings: withAssignments({ openapi }, options.set), notices: [] };
  }
  const flag = (["operation", "side"] as const).find((each) => options[each] !== undefined);
  if (flag) refuse(`--${flag} is for an OpenAPI document, and the inputs are none. Leave it out.`);
  const name = chooseName(options, document, samples);
  const type = {
    ...(document && { schema: document.file + (document.pointer ?? "") }),
    ...(samples.length > 0 && { samples }),
  };
  const guess = `This has the form of a JSON Schema, and is read as one. If it is a sample, add "--from samples".`;
  return {
    settings: withAssignments({ types: { [name]: type } }, options.set),
    notices: [
      ...(document?.isGuess ? [notice(guess, { file: document.file })] : []),
      ...found
        .flat()
        .filter((each) => each.isCapture)
        .slice(0, 1)
        .map(({ file }) => notice(CAPTURE_AS_SAMPLE, { file })),
    ],
  };
}

function openApiSetting(
  file: string,
  { name, operation, side }: InputOptions,
): NonNullable<Sidecar["openapi"]> {
  if (side && !operation)
    refuse('--side applies to operations. Add "--operation all", or name some.');
  if (name === undefined && !operation) return file;
  return {
    file,
    ...(name !== undefined && { only: [name] }),
    ...(operation && { operations: sole(operation) === "all" ? "all" : [...operation] }),
    ...(side && { side }),
  };
}

/** Samples and OpenAPI describe what an API sends today. A JSON Schema is taken as a contract. */
export function describesApi({ types = {} }: Sidecar): boolean {
  return Object.values(types).every(({ schema }) => schema === undefined);
}

/** Adds `open: true` for an API, unless `--set` has decided that, or `tolerant` implies it. */
export function withOpen(settings: Sidecar): Sidecar {
  const isDecided = settings.open !== undefined || settings.tolerant === true;
  return describesApi(settings) && !isDecided ? { ...settings, open: true } : settings;
}

function findInput(host: ProjectHost, operand: string, from: InputKind | undefined): Found[] {
  const [, path = operand, pointer] =
    (!exists(".", operand) && /^(.+?)(#\/.*)$/.exec(operand)) || [];
  return host.findFiles(".", path).map((file, index): Found => {
    if (pointer !== undefined) return { file, pointer, kind: "schema" };
    if (from !== undefined) return { file, kind: from };
    const isWorthALook = index < MAX_DETECTED || SCHEMA_NAME.test(fileNameOf(file));
    return {
      file,
      ...(isWorthALook
        ? detectKind(host.open, file, libraries, host.readDocument)
        : { kind: "samples" }),
    };
  });
}

function chooseName(
  { name, out }: InputOptions,
  document: Found | undefined,
  samples: readonly string[],
): string {
  if (name !== undefined) {
    if (isTypeName(name)) return name;
    const example = isTypeName(pascal(name)) ? pascal(name) : "OrderLine";
    refuse(`--name: "${name}" cannot be a name in TypeScript. Try one such as ${example}.`);
  }
  const source = document?.file ?? samples[0] ?? STANDARD_INPUT;
  const paths = [
    document?.pointer,
    out && canonicalPath(".", out),
    source,
    source === STANDARD_INPUT ? undefined : folderOf(joinPath(".", source)),
  ];
  return typeNameFrom(paths);
}

// Fixed lists, so that names do not change with the version of Node or of the helpers.

import type { ExportOptions } from "./exports.js";

const ES_GLOBALS = `AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date Error
  EvalError FinalizationRegistry Float32Array Float64Array Function Infinity Int8Array Int16Array Int32Array Intl Iterator
  JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String Symbol
  SyntaxError TypeError URIError Uint8Array Uint8ClampedArray Uint16Array Uint32Array WeakMap WeakRef WeakSet`;

const TYPESCRIPT = `ErrorOptions Iterable Partial PropertyKey Readonly ReadonlyArray Record ReturnType RegExpExecArray
  any bigint boolean never null number object string symbol undefined unknown void
  await break case catch class const continue debugger default delete do else enum export extends false finally for function
  if implements import in instanceof interface let new package private protected public return static super switch this
  throw true try type typeof var while with yield as infer keyof readonly unique`;

const MODULE =
  "Json JsonObject MappingError PathKey ParseResult StandardSchema StandardResult Mutable CodeTable UnionDecoders NoInfer";

const RESERVED = new Set([ES_GLOBALS, TYPESCRIPT, MODULE].flatMap((list) => list.split(/\s+/)));

/** A type may have these names, but code that imports it can no longer use the platform's. */
const PLATFORM_GLOBALS = `Blob Buffer Document Element Event EventTarget File FormData Headers Node Range Request Response
  Storage Text Window Worker`;

const GLOBALS = new Set([ES_GLOBALS, PLATFORM_GLOBALS].flatMap((list) => list.split(/\s+/)));

export function hidesGlobal(name: string): boolean {
  return GLOBALS.has(name) || RESERVED.has(name);
}

/** Only a module with `inspect` has these, so the types of others keep such names. */
const INSPECTING = ["InspectResult", "WithGaps"];

export function isReserved(name: string, options?: ExportOptions): boolean {
  return (
    RESERVED.has(name) ||
    (INSPECTING.includes(name) && (options?.extras.includes("inspect") ?? true))
  );
}

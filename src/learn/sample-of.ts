import { readSamples } from "../json/samples.js";
import type { Parsers } from "../json/source.js";
import { sole } from "../model/collections.js";
import { attempt } from "../model/diagnostic.js";
import type { Sample } from "../model/host.js";

/** Undefined unless the text is one JSON value. */
export function sampleOf(text: string, parsers: Parsers): Sample | undefined {
  const bytes = new TextEncoder().encode(text);
  const source = { file: "", size: bytes.length, chunks: [bytes] };
  const whole = { above: Infinity, length: Infinity };
  return sole(attempt([], () => [...readSamples(source, parsers, whole)]) ?? []);
}

// Finds all that is wrong with a payload, by running the decoders that the module would have:
//
//   {"id": "7", "coupon": 1}   ->   error       $.id      expected a number, found "7"
//                                   unknownKey  $.coupon  unknown key
//
// Errors come from the decoders, linked with the helpers that go on after a mismatch, so the first
// is the one that the generated parser throws. `losses.ts` adds what they read but do not keep.

import { cached } from "../model/collections.js";
import { jsonText, type Json } from "../model/json.js";
import type { Model, TypeNames } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import { findRepeatedKeys } from "./losses.js";
import type { Mismatch } from "./mismatch.js";
import { Program, type Payload, type ProgramOptions } from "./program.js";

export type Checker = (payload: Payload) => Mismatch[];

export function checkerFor(
  { model, names }: { readonly model: Model; readonly names: TypeNames },
  shape: Shape,
  options: ProgramOptions = {},
): Checker {
  // Watching every number is slow, and only a payload with big integers needs it.
  const programs = new Map<boolean, Program>();
  return (payload) => {
    const isBig = payload.bigIntegers.length > 0;
    const program = cached(programs, isBig, () => new Program(model, names, shape, options, isBig));
    const found = program.run(payload);
    return payload.hasRepeats ? [...found, ...findRepeatedKeys(model, payload.value)] : found;
  };
}

/** A value that was not read from a file. */
export function payloadOf(value: Json): Payload {
  return { value, bigIntegers: [], hasRepeats: false, text: () => jsonText(value) };
}

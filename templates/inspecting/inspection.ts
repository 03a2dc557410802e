// Going on after a mismatch. In a module that lists every problem, the helpers in this folder
// replace those of the same name, so the decoders stay as they are.
//
// `fail` then notes the problem and returns, and the decoder goes on with the next field. What a
// helper throws ends the nearest value instead. Either way, the result of that run is never used.

import { MappingError, within, type PathKey } from "../errors.js";

/** The state of the inspection that is running, if there is one. */
export let inspection:
  | {
      readonly problems: MappingError[];
      readonly limit: number;
      /** From the root to the current value: keys, and functions that reword an error. */
      readonly trail: (PathKey | ((error: MappingError) => unknown))[];
      /** The positions in `problems` of those that leaving a value out has not settled. */
      readonly fatal: number[];
    }
  | undefined;

/** Runs a decoder to its end. The value means nothing if a problem was fatal. */
export function inspect<From, To>(
  input: From,
  decode: (input: From) => To,
  limit: number,
): { value: To; fatal: number[]; problems: MappingError[] } {
  const outer = inspection;
  const state = { problems: [], limit, trail: [], fatal: [] };
  inspection = state;
  try {
    const value = stepInto(undefined, input, decode);
    return { value, fatal: state.fatal, problems: state.problems };
  } finally {
    inspection = outer;
  }
}

/** Runs code that must stop at its first mismatch: the trial of a union member, or the user's own. */
export function withoutInspection<T>(run: () => T): T {
  const outer = inspection;
  inspection = undefined;
  try {
    return run();
  } finally {
    inspection = outer;
  }
}

/** Throws an error, or notes it if an inspection is running. */
export function report(error: unknown): void {
  if (!inspection || !(error instanceof MappingError)) throw error;
  inspection.fatal.push(inspection.problems.length);
  note(error);
}

export function note(error: MappingError): void {
  if (inspection && inspection.problems.length < inspection.limit)
    inspection.problems.push(fromRoot(error));
}

/** Reports an error, and gives what stands for the missing value while the inspection goes on. */
export function goOnAfter(error: unknown): never {
  report(error);
  return undefined as never;
}

/** An error about the current value, as the caller of the parser would get it. */
export function fromRoot(error: MappingError): MappingError {
  return (inspection?.trail ?? []).reduceRight(
    (inner, step) =>
      (typeof step === "function" ? step(inner) : within(step, inner)) as MappingError,
    error,
  );
}

export function stepInto<From, To>(
  step: PathKey | ((error: MappingError) => unknown),
  value: From,
  map: (value: From) => To,
): To {
  inspection?.trail.push(step);
  try {
    return map(value);
  } catch (error) {
    return goOnAfter(within(undefined, error));
  } finally {
    inspection?.trail.pop();
  }
}

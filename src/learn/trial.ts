import type { Generated } from "../generate/generate.js";
import { inferredTypeId } from "../generate/sources.js";
import { present } from "../model/collections.js";
import { CodegenError } from "../model/diagnostic.js";
import type { Json } from "../model/json.js";
import { ref, type Model, type TypeNames } from "../model/model.js";
import type { RefShape } from "../model/shape.js";

/** A payload, or a part of one, that is to be saved as a sample of a type. */
export interface NewSample {
  readonly type: string;
  readonly value: Json;
}

/** Generates the module as it would be with these samples added, and writes nothing. */
export type Trial = (samples: readonly NewSample[]) => Promise<Generated>;

/** Undefined if the change that is being tried is at odds with the sidecar. */
export async function unlessRefused<T>(trial: Promise<T>): Promise<T | undefined> {
  try {
    return await trial;
  } catch (error) {
    if (error instanceof CodegenError) return undefined;
    throw error;
  }
}

export function isSameModule(a: Generated, b: Generated): boolean {
  return (
    a.files.size === b.files.size &&
    [...a.files].every(([file, code]) => b.files.get(file) === code)
  );
}

export function rootNamed(
  { model, names }: { readonly model: Model; readonly names: TypeNames },
  type: string,
): RefShape {
  const isCalled = (id: string): boolean => names.get(id) === type;
  // A `typeName` may have renamed the type that the sidecar lists.
  const id =
    model.roots.find(isCalled) ?? model.roots.find((each) => each === inferredTypeId(type));
  return ref(present(id, `type ${type}`));
}

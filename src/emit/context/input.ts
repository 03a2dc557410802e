import type { TestedKind } from "../../model/shape.js";
import { pascal, singular } from "../../model/words.js";
import type { Profile } from "../../model/writing.js";
import { id, type Expr } from "../syntax/expression.js";

/** A value to read, write or check, and what is known around it. */
export interface Input {
  readonly value: Expr;
  /** Its key in its parent, for the path of an error. Absent where the caller adds the step. */
  readonly key?: Expr | undefined;
  /** Names the functions and constants that it needs, in PascalCase. */
  readonly stem: string;
  /** The text of the number, where the parser kept it. */
  readonly digits?: (() => Expr) | undefined;
  /** For the dynamic keys of an object with fields, that object. */
  readonly holder?: Expr;
  /** The function whose whole argument it is. */
  readonly self?: Expr | undefined;
  /** Its key in a map. */
  readonly mapKey?: Expr | undefined;
}

/** A decoded value to write, in the plain form or in a profile's. */
export interface WriteInput extends Input {
  readonly profile: Profile | undefined;
}

/** A value under test. */
export interface TestInput extends Pick<Input, "value" | "stem"> {
  /** The one kind that the compiler has narrowed it to. */
  readonly known?: TestedKind | undefined;
  /** The conditions under which it is tested, by which the compiler may have narrowed it. */
  readonly given?: readonly Expr[] | undefined;
}

export const VALUE = id("value");
export const JSON_OBJECT = id("json");
export const ITEM = id("item");
export const ITEMS = id("items");
export const NAME = id("name");
export const INDEX = id("index");

export function fieldStem(stem: string, key: string): string {
  return stem + pascal(key);
}

export function elementStem(stem: string, suffix = "Item"): string {
  const one = pascal(singular(stem));
  return one === pascal(stem) ? stem + suffix : one;
}

import { fileNameOf } from "../model/paths.js";
import { pascal } from "../model/words.js";
import { isTypeName } from "../sidecar/rule-spec.js";

const GENERIC_NAME = /^(?:index|samples?|examples?|fixtures?|schemas?|payloads?|stdin|\d*)$/i;

/** A name for a type, from the first of these paths that says something. */
export function typeNameFrom(paths: readonly (string | undefined)[]): string {
  const names = paths.flatMap((path) => (path ? [nameOfPath(path)] : []));
  return names.find((each) => !GENERIC_NAME.test(each) && isTypeName(each)) ?? "Root";
}

/** `order-1.json`, `order-*.json` and `order.schema.json` all give `Order`. */
export function nameOfPath(path: string): string {
  const [stem = ""] = fileNameOf(path).split(/[.*?[{]/);
  return pascal(stem.replace(/(?:[-_ ]\d+)+$/, ""));
}

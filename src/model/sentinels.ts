import { isJsonObject, isScalar, type Json } from "./json.js";

/** A null sentinel is a scalar, `[]` or `{}`. */
export function canBeSentinel(value: Json): boolean {
  return isScalar(value) || (typeof value === "object" && Object.keys(value).length === 0);
}

export function isSentinel(value: Json, sentinels: readonly Json[]): boolean {
  if (Array.isArray(value)) return value.length === 0 && sentinels.some(Array.isArray);
  if (isJsonObject(value)) return sentinels.some(isJsonObject) && canBeSentinel(value);
  return sentinels.includes(value);
}

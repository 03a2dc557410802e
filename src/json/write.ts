import { groupBy } from "../model/collections.js";
import { isJsonObject, REPEATS, type Json, type JsonObject } from "../model/json.js";

/** An object's members, with every occurrence of a repeated key. */
export function membersOf(object: JsonObject): [string, Json][] {
  return Object.entries(object).flatMap(([key, last]) =>
    (object[REPEATS]?.get(key) ?? [last]).map((value): [string, Json] => [key, value]),
  );
}

/** The inverse of `membersOf`. */
export function objectFrom(members: readonly (readonly [string, Json])[]): JsonObject {
  const object: JsonObject = Object.fromEntries(members);
  if (Object.keys(object).length === members.length) return object;
  const repeated = [...groupBy(members, ([key]) => key)].filter(([, same]) => same.length > 1);
  const values = repeated.map(([key, same]) => [key, same.map(([, value]) => value)] as const);
  return Object.assign(object, { [REPEATS]: new Map(values) });
}

/** A sample as JSON text, with its big integers and repeated keys. Without `indent`, on one line. */
export function sampleText(value: Json, indent = "", margin = ""): string {
  const inner = margin + indent;
  const enclose = (open: string, parts: readonly string[], close: string): string =>
    indent === "" || parts.length === 0
      ? `${open}${parts.join(",")}${close}`
      : `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${margin}${close}`;
  if (Array.isArray(value))
    return enclose(
      "[",
      value.map((item) => sampleText(item, indent, inner)),
      "]",
    );
  if (isJsonObject(value)) {
    const members = membersOf(value).map(
      ([key, each]) => `${JSON.stringify(key)}:${indent && " "}${sampleText(each, indent, inner)}`,
    );
    return enclose("{", members, "}");
  }
  if (value === Infinity || value === -Infinity) return value > 0 ? "1e999" : "-1e999";
  return typeof value === "bigint" ? String(value) : JSON.stringify(value);
}

import { isJsonObject, isScalar, type Json, type Scalar } from "../model/json.js";
import { pascal } from "../model/words.js";
import { flattenPossible } from "./conjunction.js";
import type { Schema } from "./schema.js";

/** Each has a name for each value of `enum`: in a list of the same order, or by value. */
const NAME_KEYWORDS = ["x-enum-varnames", "x-enumNames", "x-enum-names"];

type NamedValue = readonly [value: Json | undefined, name: Json | undefined];

/** What the author calls the values that a schema and its parts list. The outermost name counts. */
export function memberNamesOf(schema: Schema): Map<Scalar, string> | undefined {
  const names = new Map<Scalar, string>();
  for (const part of flattenPossible([schema])) {
    for (const [value, name] of part.values ? namedValues(part, part !== schema) : []) {
      if (value !== undefined && isScalar(value) && typeof name === "string" && !names.has(value))
        names.set(value, name);
    }
  }
  return names.size > 0 ? names : undefined;
}

function namedValues({ node, values = [], title }: Schema, isPart: boolean): NamedValue[] {
  const json = isJsonObject(node.value) ? node.value : {};
  const stated = NAME_KEYWORDS.flatMap((keyword) => {
    const names = json[keyword];
    if (isJsonObject(names)) return values.map((each): NamedValue => [each, names[String(each)]]);
    return Array.isArray(names) ? values.map((each, at): NamedValue => [each, names[at]]) : [];
  });
  const azure = isJsonObject(json["x-ms-enum"]) ? json["x-ms-enum"].values : undefined;
  const entries = Array.isArray(azure) ? azure.filter(isJsonObject) : [];
  const isTitled = isPart && values.length === 1 && title !== undefined;
  return [
    ...stated,
    ...entries.map(({ value, name }): NamedValue => [value, name]),
    ...(isTitled ? [[values[0], pascal(title)] as const] : []),
  ];
}

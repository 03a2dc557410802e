import { isJsonObject, type Json } from "../model/json.js";
import { importPath, relativePath } from "../project/paths.js";
import type { Sidecar } from "../rules/config.js";
import { isUserExport } from "../sidecar/convert-spec.js";

/** The rules whose value may name an export of the user's. */
const EXPORT_RULES = ["convert", "upgrade"];

/** Rewrites the paths in settings from the working folder to a sidecar's `folder`. */
export function seenFrom(folder: string, settings: Sidecar): Sidecar {
  const { out, types, schemas, openapi, refs, formats, rules, profiles } = settings;
  const move = (path: string): string => {
    const [file = "", ...pointer] = path.split(/(?=#\/)/);
    return (relativePath(folder, file) || ".") + pointer.join("");
  };
  const moveKeepingSlash = (path: string): string => move(path) + (path.endsWith("/") ? "/" : "");
  const moveExport = (value: Json): Json => {
    if (isJsonObject(value) && value.use !== undefined)
      return { ...value, use: moveExport(value.use) };
    if (typeof value !== "string" || !isUserExport(value)) return value;
    const split = value.lastIndexOf("#");
    const file = value.slice(0, split);
    return (importPath(folder, file) ?? move(file)) + value.slice(split);
  };
  const moveRules = (table: unknown): unknown =>
    mapValues(table, (rule) =>
      mapValues(rule, (value, name) => (EXPORT_RULES.includes(name) ? moveExport(value) : value)),
    );
  return {
    ...settings,
    out: out && moveKeepingSlash(out),
    types: mapValues(types, (type) => {
      const { schema, samples } = type as { schema?: string; samples?: string | string[] };
      return { schema: schema && move(schema), samples: samples && [samples].flat().map(move) };
    }),
    schemas: schemas && [schemas].flat().map(move),
    openapi:
      typeof openapi === "string"
        ? move(openapi)
        : openapi && { ...openapi, file: move(openapi.file ?? "") },
    refs: mapValues(refs, (path) => moveKeepingSlash(String(path))),
    formats: mapValues(formats, moveExport),
    profiles: mapValues(profiles, (profile) =>
      mapValues(profile, (value, name) => (name === "rules" ? moveRules(value) : value)),
    ),
    rules: moveRules(rules),
  } as Sidecar;
}

/** Anything but an object stays as it is. */
function mapValues(object: unknown, change: (value: Json, key: string) => unknown): unknown {
  if (!isJsonObject(object)) return object;
  return Object.fromEntries(Object.entries(object).map(([key, each]) => [key, change(each, key)]));
}

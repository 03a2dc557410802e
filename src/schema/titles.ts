import { isJsonObject, isScalar } from "../model/json.js";
import { fileNameOf } from "../model/paths.js";
import { wordsOf } from "../model/words.js";
import type { SchemaNode } from "./node.js";
import type { Schema } from "./schema.js";

/** A longer title is a sentence, not a name. */
const MAX_TITLE_WORDS = 4;
const CONTAINERS = ["$defs", "definitions", "schemas"];
const TAG_KEYWORDS = ["x-discriminator-value", "x-ms-discriminator-value"];

export function fileStemOf(schema: Schema): string {
  return fileNameOf(schema.node.document.file).replace(/([.-]schema)?(\.(json|ya?ml))?$/i, "");
}

/** The key under which a schema is defined, if it is a definition. */
export function definedAs(schema: Schema): string | undefined {
  return definitionKeyOf(schema.node);
}

export function definitionKeyOf({ name, path }: SchemaNode): string | undefined {
  const isDefinition = CONTAINERS.includes(String(path.at(-2))) && path.at(-3) !== "properties";
  return name ?? (isDefinition ? String(path.at(-1)) : undefined);
}

/** What the schema's author calls it. Without that, it is named after the place where it is used. */
export function titleOf(schema: Schema): string | undefined {
  const words = wordsOf(schema.title ?? "").length;
  const title = words > 0 && words <= MAX_TITLE_WORDS ? schema.title : undefined;
  return (
    schema.givenName ??
    definedAs(schema) ??
    schema.fileName ??
    title ??
    (schema.node.path.length === 0 ? fileStemOf(schema) : undefined)
  );
}

/** In a document that is split over files, a component is a file or a key at the top of one. */
export function componentNameOf(schema: Schema): string | undefined {
  const { path } = schema.node;
  const name = definedAs(schema) ?? schema.componentName;
  if (name !== undefined || path.length > 1) return name;
  return path.length === 1 ? String(path[0]) : (schema.fileName ?? fileStemOf(schema));
}

/** The tag of a variant that no `mapping` names: the one that it states, or its component's name. */
export function impliedTagOf(schema: Schema): string | undefined {
  const { value } = schema.node;
  const stated = isJsonObject(value) ? TAG_KEYWORDS.map((keyword) => value[keyword]) : [];
  const tag = stated.find((each) => each !== undefined && each !== null && isScalar(each));
  return tag === undefined ? componentNameOf(schema) : String(tag);
}

import type { Document } from "../model/host.js";
import type { Json, JsonObject } from "../model/json.js";
import { readConfig, type Config } from "../sidecar/read.js";
import { sidecarSpec, type Settings } from "../sidecar/sidecar-spec.js";
import { RULE, type Rule } from "./catalog/catalog.js";

/** A sidecar file's content. */
export type Sidecar = Settings<Rule>;

const SIDECAR = sidecarSpec(RULE);

export function configFromDocument(document: Document): Config<Rule> {
  return readConfig(SIDECAR, document.value, document.file, (...path) => document.locate(path));
}

export function configFromObject(sidecar: Sidecar): Config<Rule> {
  return readConfig(SIDECAR, sidecar as Json, undefined, () => undefined);
}

export function sidecarJsonSchema(): JsonObject {
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "mapper-codegen sidecar",
    ...SIDECAR.schema,
  };
}

import type { Place } from "../model/diagnostic.js";
import type { Document } from "../model/host.js";
import type { Json, JsonPath } from "../model/json.js";
import type { Dialect } from "./dialect.js";

/** A schema with an identity of its own: a document, or a part of one that has an `$id`. */
export interface Resource {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly anchors: Map<string, Location>;
  /** A `$recursiveAnchor` is the one with an empty name. */
  readonly dynamicAnchors: Map<string, Location>;
}

export interface Location {
  readonly id: number;
  readonly document: Document;
  readonly path: JsonPath;
  readonly value: Json;
  readonly resource: Resource;
  /** Those that were asked for so far. */
  children?: Map<string | number, Location>;
}

export const placeOf = (location: Location, ...steps: JsonPath): Place =>
  location.document.locate([...location.path, ...steps]);

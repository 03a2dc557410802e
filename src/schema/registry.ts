import { cached } from "../model/collections.js";
import {
  attempt,
  CodegenError,
  notice,
  refuse,
  type Diagnostic,
  type Place,
} from "../model/diagnostic.js";
import type { Document, Host } from "../model/host.js";
import {
  isJsonObject,
  ownValue,
  type Json,
  type JsonObject,
  type JsonPath,
} from "../model/json.js";
import { folderOf, joinPath } from "../model/paths.js";
import { didYouMean } from "../model/text.js";
import { customDialect, officialDialect, openApiDialect, type Dialect } from "./dialect.js";
import { subschemasOf } from "./keywords.js";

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
  readonly children: Map<string | number, Location>;
}

export interface RegistryOptions {
  readonly dialect: Dialect;
  /** URL prefix to folder, as the host names folders. */
  readonly refs: Readonly<Record<string, string>>;
}

export const placeOf = (location: Location, ...steps: JsonPath): Place =>
  location.document.locate([...location.path, ...steps]);

/** Every schema document of a run, by URI. It reads files and metaschemas, and never the network. */
export class Registry {
  private readonly roots = new Map<string, Location>();
  private readonly files = new Map<string, Location>();
  private readonly host: Host;
  private readonly options: RegistryOptions;
  private readonly diagnostics: Diagnostic[];
  private count = 0;

  constructor(host: Host, options: RegistryOptions, diagnostics: Diagnostic[]) {
    this.host = host;
    this.options = options;
    this.diagnostics = diagnostics;
  }

  open(file: string, dialect = this.options.dialect, uri = fileUri(file)): Location {
    const root = cached(this.files, file, () =>
      this.add(this.host.readDocument(file), uri, dialect),
    );
    if (!this.roots.has(uri)) this.roots.set(uri, root);
    return root;
  }

  child(parent: Location, step: string | number): Location | undefined {
    const { value } = parent;
    const key = Array.isArray(value) ? Number(step) : String(step);
    const inner = Array.isArray(value)
      ? value[Number(step)]
      : isJsonObject(value)
        ? ownValue(value, String(step))
        : undefined;
    if (inner === undefined) return undefined;
    return cached(parent.children, key, () => ({
      ...parent,
      id: this.count++,
      path: [...parent.path, key],
      value: inner,
      children: new Map(),
    }));
  }

  resolve(reference: string, from: Location, place: () => Place): Location {
    const [address = "", fragment = ""] = reference.split(/#(.*)/s);
    const uri = address === "" ? from.resource.uri : absolute(address, from.resource.uri);
    const root =
      (uri === undefined ? undefined : this.roots.get(uri)) ??
      this.fetch(uri, address, from, place);
    const name = unescapeUri(fragment);
    if (name === "" || name.startsWith("/")) return this.follow(root, name, reference, place);
    const { anchors } = root.resource;
    return (
      anchors.get(name) ??
      refuse(
        `${reference} names an anchor that its schema does not have.${didYouMean(name, [...anchors.keys()])}`,
        place(),
      )
    );
  }

  follow(
    root: Location,
    pointer: string,
    reference: string,
    place: () => Place | undefined,
  ): Location {
    let location = root;
    for (const step of pointer
      .split("/")
      .slice(1)
      .map((part) => part.replaceAll("~1", "/").replaceAll("~0", "~"))) {
      const keys = (): string[] =>
        isJsonObject(location.value) ? Object.keys(location.value) : [];
      location =
        this.child(location, step) ??
        refuse(
          `${reference} leads nowhere: there is no ${JSON.stringify(step)} in ${root.document.file}.${didYouMean(step, keys())}`,
          place(),
        );
    }
    return location;
  }

  private fetch(
    uri: string | undefined,
    address: string,
    from: Location,
    place: () => Place,
  ): Location {
    const { dialect } = from.resource;
    const failures: Diagnostic[] = [];
    const found =
      uri === undefined ? undefined : attempt(failures, () => this.fetchKnown(uri, dialect));
    if (found) return found;
    // A schema with an address on the web still has its neighbours beside it on the disk.
    const home = from.resource.uri.replace(/[^/]*$/, "");
    const relative = !/^[a-z][\w+.-]+:/i.test(address)
      ? address
      : home !== "" && uri?.startsWith(home)
        ? uri.slice(home.length)
        : undefined;
    const file =
      relative && failures.length === 0
        ? joinPath(folderOf(from.document.file), unescapeUri(relative))
        : undefined;
    const local = file ? attempt(failures, () => this.open(file, dialect)) : undefined;
    if (local) return local;
    const located = failures.filter((failure) => failure.line !== undefined);
    if (located.length > 0) throw new CodegenError(located);
    const isRemote = uri !== undefined && !uri.startsWith("file:");
    const remedy = isRemote
      ? `The network is never used: save the schema and map its address with refs: { "${uri.replace(/[^/]*$/, "")}": ./folder }.`
      : "Check the path, which is relative to this file.";
    return refuse(`$ref cannot reach ${isRemote ? uri : (file ?? address)}. ${remedy}`, place());
  }

  private fetchKnown(uri: string, dialect: Dialect): Location | undefined {
    const [prefix] = Object.keys(this.options.refs)
      .filter((each) => uri.startsWith(each))
      .sort((a, b) => b.length - a.length);
    if (prefix !== undefined)
      return this.open(
        joinPath(
          this.options.refs[prefix] ?? "",
          unescapeUri(uri.slice(prefix.length)).replace(/^\//, ""),
        ),
        dialect,
        uri,
      );
    const value = this.host.readMetaschema(uri);
    return value === undefined
      ? undefined
      : this.add({ file: uri, value, locate: () => ({ file: uri }) }, uri, dialect);
  }

  private add(document: Document, uri: string, inherited: Dialect): Location {
    const version = isJsonObject(document.value) ? document.value.openapi : undefined;
    const dialect =
      typeof version === "string" || typeof version === "number"
        ? openApiDialect(version === 3 ? "3.0" : String(version))
        : inherited;
    const resource: Resource = { uri, dialect, anchors: new Map(), dynamicAnchors: new Map() };
    const root = this.index({
      id: this.count++,
      document,
      path: [],
      value: document.value,
      resource,
      children: new Map(),
    });
    this.roots.set(uri, root);
    const components = version === undefined ? undefined : this.child(root, "components");
    const schemas = components && this.child(components, "schemas");
    if (schemas && isJsonObject(schemas.value))
      for (const name of Object.keys(schemas.value)) this.indexChild(schemas, [name]);
    return root;
  }

  /** Registers the ids and anchors in and below a schema, which may give it a resource of its own. */
  private index(given: Location): Location {
    const { value } = given;
    if (!isJsonObject(value)) return given;
    const dialect = this.dialectOf(given, value);
    const declared =
      dialect.draft === 4
        ? (value.id ?? value.$id)
        : (value.$id ?? (dialect.lenient && !dialect.openApi ? value.id : undefined));
    const isOverridden = dialect.draft <= 7 && value.$ref !== undefined && given.path.length > 0;
    const [address = "", fragment = ""] =
      typeof declared === "string" && !isOverridden ? declared.split("#") : [];
    const uri =
      (address === "" ? undefined : absolute(address, given.resource.uri)) ?? given.resource.uri;
    const isOwn = uri !== given.resource.uri || given.path.length === 0;
    const location = isOwn
      ? { ...given, resource: { uri, dialect, anchors: new Map(), dynamicAnchors: new Map() } }
      : given;
    if (isOwn && !this.roots.has(uri)) this.roots.set(uri, location);

    const { anchors, dynamicAnchors } = location.resource;
    for (const name of [fragment, value.$anchor, value.$dynamicAnchor])
      if (typeof name === "string" && name !== "") anchors.set(name, location);
    if (typeof value.$dynamicAnchor === "string")
      dynamicAnchors.set(value.$dynamicAnchor, location);
    if (value.$recursiveAnchor === true && isOwn) dynamicAnchors.set("", location);
    for (const [steps] of subschemasOf(value)) this.indexChild(location, steps);
    return location;
  }

  private indexChild(parent: Location, [step = "", ...rest]: JsonPath): void {
    const child = this.child(parent, step);
    if (child && rest.length > 0) this.indexChild(child, rest);
    else if (child) parent.children.set(step, this.index(child));
  }

  private dialectOf(location: Location, { $schema }: JsonObject): Dialect {
    const inherited = location.resource.dialect;
    if (typeof $schema !== "string") return inherited;
    const official = officialDialect($schema);
    if (official) return { ...official, openApi: inherited.openApi === true };
    const metaschema = $schema.includes("json-schema.org")
      ? undefined
      : (this.roots.get($schema) ?? attempt([], () => this.fetchKnown($schema, inherited)));
    if (metaschema) return customDialect(metaschema.value, inherited);
    if (!inherited.openApi)
      this.diagnostics.push(
        notice(
          `The $schema ${$schema} is not one of the supported drafts, so the setting "dialect" decides.`,
          placeOf(location, "$schema"),
        ),
      );
    return inherited;
  }
}

/** Padded, so that a path that climbs out of the starting folder stays distinct. */
function fileUri(file: string): string {
  return new URL(file.split("/").map(encodeURIComponent).join("/"), `file:///${"_/".repeat(32)}`)
    .href;
}

function absolute(address: string, base: string): string | undefined {
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}

function unescapeUri(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

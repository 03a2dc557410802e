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
import { isJsonObject, ownValue, type JsonObject, type JsonPath } from "../model/json.js";
import { offerNames } from "../model/text.js";
import {
  absolute,
  fileUri,
  mappedFile,
  neighbouringFile,
  stepsOf,
  unescapeUri,
  unreachable,
} from "./addresses.js";
import { versionOf } from "./api-documents.js";
import { customDialect, officialDialect, openApiDialect, type Dialect } from "./dialect.js";
import { subschemasOf } from "./keywords.js";
import { placeOf, type Location, type Resource } from "./location.js";

export interface RegistryOptions {
  readonly dialect: Dialect;
  /** URL prefix to folder, as the host names folders. */
  readonly refs: Readonly<Record<string, string>>;
}

/** Every schema document of a run, by URI. It reads files and metaschemas, and never the network. */
export class Registry {
  private readonly roots = new Map<string, Location>();
  /** Ids are often copied along with a schema, so a URI may not tell which resource is meant. */
  private readonly homes = new Map<Resource, Location>();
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
    const { value, document, resource } = parent;
    const key = Array.isArray(value) ? Number(step) : String(step);
    const known = parent.children?.get(key);
    if (known) return known;
    const element = Array.isArray(value) ? value[Number(step)] : undefined;
    const inner = isJsonObject(value) ? ownValue(value, String(step)) : element;
    if (inner === undefined) return undefined;
    const child = {
      id: this.count++,
      document,
      path: [...parent.path, key],
      value: inner,
      resource,
    };
    (parent.children ??= new Map()).set(key, child);
    return child;
  }

  resolve(reference: string, from: Location, place: () => Place): Location {
    const [address = "", fragment = ""] = reference.split(/#(.*)/s);
    const home = address === "" ? this.homes.get(from.resource) : undefined;
    const root = home ?? this.fetch(address, from, place);
    const name = unescapeUri(fragment);
    if (name === "" || name.startsWith("/"))
      return this.follow(home ? this.startOf(name, home) : root, name, reference, place);
    const { anchors } = root.resource;
    return (
      anchors.get(name) ??
      refuse(
        `${reference} names an anchor that its schema does not have.${offerNames(name, [...anchors.keys()])}`,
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
    for (const step of stepsOf(pointer)) {
      const keys = (): string[] =>
        isJsonObject(location.value) ? Object.keys(location.value) : [];
      location =
        this.child(location, step) ??
        refuse(
          `${reference} leads nowhere: there is no ${JSON.stringify(step)} in ${root.document.file}.${offerNames(step, keys())}`,
          place(),
        );
    }
    return location;
  }

  /** Authors who give inner schemas ids often still write pointers from the top of the file. */
  private startOf(pointer: string, home: Location): Location {
    const top = this.files.get(home.document.file);
    if (home.path.length === 0 || !top) return home;
    const leadsOn = (start: Location): boolean =>
      stepsOf(pointer).reduce<Location | undefined>(
        (at, step) => at && this.child(at, step),
        start,
      ) !== undefined;
    return !leadsOn(home) && leadsOn(top) ? top : home;
  }

  private fetch(address: string, from: Location, place: () => Place): Location {
    const { dialect } = from.resource;
    const uri = absolute(address, from.resource.uri);
    const failures: Diagnostic[] = [];
    const known =
      uri && (this.roots.get(uri) ?? attempt(failures, () => this.fetchKnown(uri, dialect)));
    if (known) return known;
    const file = failures.length === 0 ? neighbouringFile(address, from) : undefined;
    const local = file && attempt(failures, () => this.open(file, dialect));
    if (local) return local;
    // A file that is there but malformed has its own story to tell.
    const located = failures.filter((failure) => failure.line !== undefined);
    if (located.length > 0) throw new CodegenError(located);
    return refuse(unreachable(uri, file ?? address), place());
  }

  private fetchKnown(uri: string, dialect: Dialect): Location | undefined {
    const file = mappedFile(uri, this.options.refs);
    if (file !== undefined) return this.open(file, dialect, uri);
    const value = this.host.readMetaschema(uri);
    return value === undefined
      ? undefined
      : this.add({ file: uri, value, locate: () => ({ file: uri }) }, uri, dialect);
  }

  private add(document: Document, uri: string, inherited: Dialect): Location {
    const version = versionOf(document.value, "openapi");
    const isSwagger = versionOf(document.value, "swagger") !== undefined;
    const other = isSwagger ? { ...inherited, swagger: true } : inherited;
    const dialect = version === undefined ? other : openApiDialect(version);
    const resource: Resource = { uri, dialect, anchors: new Map(), dynamicAnchors: new Map() };
    const root = this.index({
      id: this.count++,
      document,
      path: [],
      value: document.value,
      resource,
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
    if (isOwn) this.homes.set(location.resource, location);
    if (isOwn && !this.roots.has(uri)) this.roots.set(uri, location);

    const { anchors, dynamicAnchors } = location.resource;
    for (const name of [fragment, value.$anchor, value.$dynamicAnchor])
      if (typeof name === "string" && name !== "") anchors.set(name, location);
    if (typeof value.$dynamicAnchor === "string")
      dynamicAnchors.set(value.$dynamicAnchor, location);
    if (value.$recursiveAnchor === true && isOwn) dynamicAnchors.set("", location);
    for (const steps of subschemasOf(value)) this.indexChild(location, steps);
    return location;
  }

  private indexChild(parent: Location, [step = "", ...rest]: JsonPath): void {
    const child = this.child(parent, step);
    if (child && rest.length > 0) this.indexChild(child, rest);
    else if (child) parent.children?.set(step, this.index(child));
  }

  private dialectOf(location: Location, { $schema }: JsonObject): Dialect {
    const inherited = location.resource.dialect;
    if (typeof $schema !== "string") return inherited;
    const official = officialDialect($schema);
    if (official)
      return {
        ...official,
        openApi: inherited.openApi === true,
        swagger: inherited.swagger === true,
      };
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

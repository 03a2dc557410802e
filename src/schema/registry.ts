import { cached, present } from "../model/collections.js";
import { attempt, CodegenError, refuse, type Diagnostic, type Place } from "../model/diagnostic.js";
import type { Document, Host } from "../model/host.js";
import { isJsonObject, type JsonObject, type JsonPath } from "../model/json.js";
import { offerNames } from "../model/text.js";
import type { FormatFeatures } from "../sidecar/versions.js";
import {
  absolute,
  fileUri,
  mappedFile,
  neighbouringFile,
  stepsOf,
  unescapeUri,
  unreachable,
} from "./addresses.js";
import { componentsPathOf, isApiDocument, versionOf } from "./api-documents.js";
import {
  customDialect,
  isOpenApiDialect,
  officialDialect,
  openApiDialect,
  swaggerDialect,
  type Dialect,
} from "./dialect.js";
import { subschemasOf } from "./keywords.js";
import type { Messages } from "./messages.js";
import { keysOf, nodeAt, placeOf, type Resource, type SchemaNode } from "./node.js";

interface RegistryOptions {
  readonly dialect: Dialect;
  /** URL prefix to folder, as the host names folders. */
  readonly refs: Readonly<Record<string, string>>;
  /** The document that the sidecar names under `openapi`. */
  readonly apiFile: string | undefined;
  readonly features: FormatFeatures;
}

/** Every schema document of a run, by URI. It reads files and metaschemas, and never the network. */
export class Registry {
  private readonly roots = new Map<string, SchemaNode>();
  /** The node of each resource. A URI may be ambiguous, because ids get copied with their schemas. */
  private readonly homes = new Map<Resource, SchemaNode>();
  private readonly files = new Map<string, SchemaNode>();
  /** Where each pointer within a resource has led. */
  private readonly pointedAt = new Map<Resource, Map<string, SchemaNode>>();
  /** The references that a pointer is passing through just now. */
  private readonly passing = new Set<SchemaNode>();
  private readonly host: Host;
  readonly options: RegistryOptions;
  private readonly messages: Messages;

  constructor(host: Host, options: RegistryOptions, messages: Messages) {
    this.host = host;
    this.options = options;
    this.messages = messages;
  }

  open(file: string, dialect = this.options.dialect, uri = fileUri(file)): SchemaNode {
    const root = cached(this.files, file, () =>
      this.add(this.host.readDocument(file), uri, dialect),
    );
    if (!this.roots.has(uri)) this.roots.set(uri, root);
    return root;
  }

  /**
   * Opens the files that a name, folder or glob within `folder` stands for. Beside an API document,
   * those without `$schema` are taken for its parts, since a file can have only one dialect.
   */
  openAll(folder: string, pattern: string): SchemaNode[] {
    const { apiFile, dialect } = this.options;
    const api = apiFile === undefined ? undefined : attempt([], () => this.open(apiFile));
    return this.host.findFiles(folder, pattern).map((file) =>
      cached(this.files, file, () => {
        const document = this.host.readDocument(file);
        const isPart = api && !(isJsonObject(document.value) && "$schema" in document.value);
        return this.add(document, fileUri(file), isPart ? api.resource.dialect : dialect);
      }),
    );
  }

  /** The API documents that have been opened, and the files that they led to. */
  apiFiles(): SchemaNode[] {
    return [...this.files.values()].filter(({ resource }) => resource.dialect.openApi);
  }

  resolve(reference: string, from: SchemaNode, place: () => Place): SchemaNode {
    const find = (): SchemaNode => this.find(reference, from, place);
    if (!reference.startsWith("#/") || this.passing.size > 0) return find();
    const known = cached(this.pointedAt, from.resource, () => new Map<string, SchemaNode>());
    return cached(known, reference, find);
  }

  private find(reference: string, from: SchemaNode, place: () => Place): SchemaNode {
    const [address = "", fragment = ""] = reference.split(/#(.*)/s);
    const home = address === "" ? this.homes.get(from.resource) : undefined;
    const root = home ?? this.fetch(address, from, place);
    const name = unescapeUri(fragment);
    if (name === "" || name.startsWith("/"))
      return this.followPointer(home ? this.startOf(name, home) : root, name, reference, place);
    const { anchors } = root.resource;
    return (
      anchors.get(name) ??
      refuse(
        `${reference} names an anchor that its schema does not have.${offerNames(name, [...anchors.keys()])}`,
        place(),
      )
    );
  }

  /** A variant in a discriminator: a component's name, or a reference from here or from the top file. */
  resolveVariant(variant: string, from: SchemaNode, place: () => Place): SchemaNode {
    const isReference = /[#/]|\.(json|ya?ml)$/.test(variant);
    const reference = isReference ? variant : ["#", ...componentsPathOf(from), variant].join("/");
    const failures: Diagnostic[] = [];
    for (const start of [from, this.apiDocumentOf(from)]) {
      const found = start && attempt(failures, () => this.resolve(reference, start, place));
      if (found) return found;
    }
    throw new CodegenError(failures.slice(0, 1));
  }

  /** What a node's `$ref` leads to, if it has one. */
  referredBy(node: SchemaNode): SchemaNode | undefined {
    const reference = nodeAt(node, ["$ref"])?.value;
    if (typeof reference !== "string") return undefined;
    return this.resolve(reference, node, () => placeOf(node, "$ref"));
  }

  /** Follows `$ref`s to the first node that has none, or that has the key `until`. */
  dereference(node: SchemaNode, until?: string): SchemaNode {
    if (until !== undefined && (nodeAt(node, [until]) || this.passing.has(node))) return node;
    if (this.passing.has(node))
      refuse("This $ref leads back to itself. Point it at a definition.", placeOf(node, "$ref"));
    this.passing.add(node);
    try {
      const next = this.referredBy(node);
      return next ? this.dereference(next, until) : node;
    } finally {
      this.passing.delete(node);
    }
  }

  /** A pointer may pass through a `$ref`. `reference` is the pointer as written, for the error. */
  followPointer(
    root: SchemaNode,
    pointer: string,
    reference: string,
    place: () => Place | undefined,
  ): SchemaNode {
    return stepsOf(pointer).reduce((node, step) => {
      const parent = this.dereference(node, step);
      return (
        nodeAt(parent, [step]) ??
        refuse(
          `${reference} leads nowhere: there is no ${JSON.stringify(step)} in ${parent.document.file}.${offerNames(step, keysOf(parent))}`,
          place(),
        )
      );
    }, root);
  }

  private apiDocumentOf({ resource }: SchemaNode): SchemaNode | undefined {
    const { apiFile } = resource.dialect;
    return apiFile === undefined ? undefined : this.files.get(apiFile);
  }

  /**
   * Authors who give inner schemas ids often still write pointers from the top of the file. Those
   * who split an API document often still write them from the top of that.
   */
  private startOf(pointer: string, home: SchemaNode): SchemaNode {
    const steps = stepsOf(pointer);
    const top = this.files.get(home.document.file);
    const api = this.apiDocumentOf(home);
    const found = [home, top].find((start) => start && nodeAt(start, steps));
    if (found) return found;
    const [first = ""] = componentsPathOf(home);
    return api && steps[0] === first && !nodeAt(home, [first]) ? api : home;
  }

  private fetch(address: string, from: SchemaNode, place: () => Place): SchemaNode {
    const { dialect } = from.resource;
    const uri = absolute(address, from.resource.uri);
    const failures: Diagnostic[] = [];
    const known =
      uri && (this.roots.get(uri) ?? attempt(failures, () => this.fetchKnown(uri, dialect)));
    if (known) return known;
    const file = failures.length === 0 ? neighbouringFile(address, from) : undefined;
    const local = file && attempt(failures, () => this.open(file, dialect));
    if (local) return local;
    // A file that exists but is malformed reports its own error.
    const located = failures.filter((failure) => failure.line !== undefined);
    if (located.length > 0) throw new CodegenError(located);
    return refuse(unreachable(uri, file ?? address), place());
  }

  private fetchKnown(uri: string, dialect: Dialect): SchemaNode | undefined {
    const file = mappedFile(uri, this.options.refs);
    if (file !== undefined) return this.open(file, dialect, uri);
    const value = this.host.readMetaschema(uri);
    return value === undefined
      ? undefined
      : this.add({ file: uri, value, locate: () => ({ file: uri }) }, uri, dialect);
  }

  private add(document: Document, uri: string, inherited: Dialect): SchemaNode {
    const dialect = this.dialectOfFile(document, inherited);
    const root = { document, path: [], value: document.value, resource: newResource(uri, dialect) };
    this.index(root);
    this.roots.set(uri, root);
    const isOpenApi = versionOf(document.value, "openapi") !== undefined;
    const schemas = isOpenApi ? nodeAt(root, componentsPathOf(root)) : undefined;
    if (schemas) for (const name of keysOf(schemas)) this.indexBelow(schemas, [name]);
    return root;
  }

  private dialectOfFile({ file, value }: Document, inherited: Dialect): Dialect {
    const version = versionOf(value, "openapi");
    if (version !== undefined) return openApiDialect(version, file);
    if (versionOf(value, "swagger") === undefined) return inherited;
    const { apiFile, features } = this.options;
    const isApi = file === apiFile || inherited.openApi || features.keepsSwaggerDialect;
    return isApi ? swaggerDialect(file) : { ...inherited, swagger: true };
  }

  /** Registers the ids and anchors in and below a schema, which may give it a resource of its own. */
  private index(node: SchemaNode): void {
    const { value } = node;
    if (!isJsonObject(value)) return;
    const dialect = this.dialectOf(node, value);
    const id =
      dialect.draft === 4
        ? (value.id ?? value.$id)
        : (value.$id ?? (dialect.lenient && !dialect.openApi ? value.id : undefined));
    const declared = isApiDocument(node) ? (value.$self ?? id) : id;
    const isOverridden = dialect.draft <= 7 && value.$ref !== undefined && node.path.length > 0;
    const [address = "", fragment = ""] =
      typeof declared === "string" && !isOverridden ? declared.split("#") : [];
    const uri =
      (address === "" ? undefined : absolute(address, node.resource.uri)) ?? node.resource.uri;
    const isOwn = uri !== node.resource.uri || node.path.length === 0;
    if (isOwn) {
      node.resource = newResource(uri, dialect);
      this.homes.set(node.resource, node);
      if (!this.roots.has(uri)) this.roots.set(uri, node);
    }

    const { anchors, dynamicAnchors } = node.resource;
    for (const name of [fragment, value.$anchor, value.$dynamicAnchor])
      if (typeof name === "string" && name !== "") anchors.set(name, node);
    if (typeof value.$dynamicAnchor === "string") dynamicAnchors.set(value.$dynamicAnchor, node);
    if (value.$recursiveAnchor === true && isOwn) dynamicAnchors.set("", node);
    for (const steps of subschemasOf(value)) this.indexBelow(node, steps);
  }

  private indexBelow(parent: SchemaNode, steps: JsonPath): void {
    this.index(present(nodeAt(parent, steps), "subschema"));
  }

  private dialectOf(node: SchemaNode, value: JsonObject): Dialect {
    const inherited = node.resource.dialect;
    const isDefault = isApiDocument(node) && value.jsonSchemaDialect !== undefined;
    const keyword = isDefault ? "jsonSchemaDialect" : "$schema";
    const uri = value[keyword];
    if (typeof uri !== "string") return inherited;
    const { openApi, swagger, apiFile } = inherited;
    if (openApi && isOpenApiDialect(uri)) return { ...inherited, draft: 2020 };
    const stated = officialDialect(uri) ?? this.customDialectAt(uri, inherited);
    if (stated)
      return { ...stated, ...(isDefault && { lenient: true }), openApi, swagger, apiFile };
    const message = isDefault
      ? `The jsonSchemaDialect ${uri} is not one of the supported drafts, so OpenAPI's own is used. Map its address with "refs" to use it.`
      : `The $schema ${uri} is not one of the supported drafts, so the setting "dialect" decides.`;
    if (isDefault || !openApi) this.messages.notice(message, placeOf(node, keyword));
    return inherited;
  }

  private customDialectAt(uri: string, inherited: Dialect): Dialect | undefined {
    if (uri.includes("json-schema.org")) return undefined;
    const metaschema = this.roots.get(uri) ?? attempt([], () => this.fetchKnown(uri, inherited));
    return metaschema && customDialect(metaschema.value, inherited);
  }
}

function newResource(uri: string, dialect: Dialect): Resource {
  return { uri, dialect, anchors: new Map(), dynamicAnchors: new Map() };
}

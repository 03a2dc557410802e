import { cached, present } from "../model/collections.js";
import { attempt, CodegenError, refuse, type Diagnostic, type Place } from "../model/diagnostic.js";
import type { Document, Host } from "../model/host.js";
import { isJsonObject, type JsonObject, type JsonPath } from "../model/json.js";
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
import type { Messages } from "./messages.js";
import { keysOf, nodeAt, placeOf, type Resource, type SchemaNode } from "./node.js";

export const COMPONENTS = ["components", "schemas"];

interface RegistryOptions {
  readonly dialect: Dialect;
  /** URL prefix to folder, as the host names folders. */
  readonly refs: Readonly<Record<string, string>>;
}

/** Every schema document of a run, by URI. It reads files and metaschemas, and never the network. */
export class Registry {
  private readonly roots = new Map<string, SchemaNode>();
  /** The node of each resource. A URI may be ambiguous, because ids get copied with their schemas. */
  private readonly homes = new Map<Resource, SchemaNode>();
  private readonly files = new Map<string, SchemaNode>();
  private readonly host: Host;
  private readonly options: RegistryOptions;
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

  resolve(reference: string, from: SchemaNode, place: () => Place): SchemaNode {
    const [address = "", fragment = ""] = reference.split(/#(.*)/s);
    const home = address === "" ? this.homes.get(from.resource) : undefined;
    const root = home ?? this.fetch(address, from, place);
    const name = unescapeUri(fragment);
    if (name === "" || name.startsWith("/"))
      return followPointer(home ? this.startOf(name, home) : root, name, reference, place);
    const { anchors } = root.resource;
    return (
      anchors.get(name) ??
      refuse(
        `${reference} names an anchor that its schema does not have.${offerNames(name, [...anchors.keys()])}`,
        place(),
      )
    );
  }

  /** Authors who give inner schemas ids often still write pointers from the top of the file. */
  private startOf(pointer: string, home: SchemaNode): SchemaNode {
    const top = this.files.get(home.document.file);
    if (home.path.length === 0 || !top) return home;
    const steps = stepsOf(pointer);
    return !nodeAt(home, steps) && nodeAt(top, steps) ? top : home;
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
    const version = versionOf(document.value, "openapi");
    const isSwagger = versionOf(document.value, "swagger") !== undefined;
    const other = isSwagger ? { ...inherited, swagger: true } : inherited;
    const dialect = version === undefined ? other : openApiDialect(version);
    const root = { document, path: [], value: document.value, resource: newResource(uri, dialect) };
    this.index(root);
    this.roots.set(uri, root);
    const schemas = version === undefined ? undefined : nodeAt(root, COMPONENTS);
    for (const name of keysOf(schemas)) this.indexBelow(root, [...COMPONENTS, name]);
    return root;
  }

  /** Registers the ids and anchors in and below a schema, which may give it a resource of its own. */
  private index(node: SchemaNode): void {
    const { value } = node;
    if (!isJsonObject(value)) return;
    const dialect = this.dialectOf(node, value);
    const declared =
      dialect.draft === 4
        ? (value.id ?? value.$id)
        : (value.$id ?? (dialect.lenient && !dialect.openApi ? value.id : undefined));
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

  private dialectOf(node: SchemaNode, { $schema }: JsonObject): Dialect {
    const inherited = node.resource.dialect;
    if (typeof $schema !== "string") return inherited;
    const official = officialDialect($schema);
    const { openApi, swagger } = inherited;
    if (official) return { ...official, openApi, swagger };
    const metaschema = $schema.includes("json-schema.org")
      ? undefined
      : (this.roots.get($schema) ?? attempt([], () => this.fetchKnown($schema, inherited)));
    if (metaschema) return customDialect(metaschema.value, inherited);
    const message = `The $schema ${$schema} is not one of the supported drafts, so the setting "dialect" decides.`;
    if (!openApi) this.messages.notice(message, placeOf(node, "$schema"));
    return inherited;
  }
}

function newResource(uri: string, dialect: Dialect): Resource {
  return { uri, dialect, anchors: new Map(), dynamicAnchors: new Map() };
}

/** `reference` is the pointer as it was written, for the error. */
export function followPointer(
  root: SchemaNode,
  pointer: string,
  reference: string,
  place: () => Place | undefined,
): SchemaNode {
  return stepsOf(pointer).reduce(
    (node, step) =>
      nodeAt(node, [step]) ??
      refuse(
        `${reference} leads nowhere: there is no ${JSON.stringify(step)} in ${root.document.file}.${offerNames(step, keysOf(node))}`,
        place(),
      ),
    root,
  );
}

import { attempt, type Diagnostic } from "../../model/diagnostic.js";
import { isJsonObject } from "../../model/json.js";
import { nameOfRoute } from "../../model/routes.js";
import { startsWithLetter } from "../../model/text.js";
import { pascal } from "../../model/words.js";
import type { SchemaNode } from "../node.js";
import type { Registry } from "../registry.js";
import { isExtension, Part } from "./parts.js";

const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/** Before 3.1, webhooks stood in an extension. */
const SECTIONS = ["paths", "webhooks", "x-webhooks"];

export interface Operation {
  readonly id: string | undefined;
  /** In capitals. */
  readonly method: string;
  /** For a webhook or a callback, its name. */
  readonly path: string;
  readonly tags: readonly string[];
  /** The API sends the request, as for a webhook or a callback. */
  readonly isReversed: boolean;
  /** For a callback, the operation that declares it. */
  readonly parent: Operation | undefined;
  readonly part: Part;
  readonly pathItem: Part;
}

export interface OperationList {
  readonly document: Part;
  /** Every operation, in the document's order, with the start of its types' names. */
  readonly names: ReadonlyMap<Operation, string>;
  /** About the parts that could not be read. Whether they matter depends on what is chosen. */
  readonly problems: readonly Diagnostic[];
}

export const routeOf = ({ method, path }: Operation): string => `${method} ${path}`;

/** The operations of an OpenAPI or Swagger document, with its webhooks and callbacks. */
export function listOperations(root: SchemaNode, registry: Registry): OperationList {
  const document = new Part(root, registry);
  const operations: Operation[] = [];
  const problems: Diagnostic[] = [];
  const forEach = (
    holder: Part | undefined,
    visit: (part: Part, key: string) => void,
    isWanted = (key: string): boolean => !isExtension(key),
  ): void => {
    for (const key of holder?.keys().filter(isWanted) ?? []) {
      attempt(problems, () => {
        const part = holder?.at(key);
        if (part && isJsonObject(part.node.value)) visit(part, key);
      });
    }
  };

  const addPath = (pathItem: Part, path: string, isReversed: boolean, parent?: Operation): void => {
    const add = (part: Part, method: string): void => {
      // A callback may refer to the path item that declares it.
      for (let outer = parent; outer; outer = outer.parent)
        if (outer.part.node === part.node) return;
      const id = part.text("operationId") || undefined;
      const tags = part.texts("tags") ?? [];
      const operation = {
        id,
        method: method.toUpperCase(),
        path,
        tags,
        isReversed,
        parent,
        part,
        pathItem,
      };
      operations.push(operation);
      forEach(part.at("callbacks"), (callback, name) =>
        forEach(callback, (item) => addPath(item, name, !isReversed, operation)),
      );
    };
    forEach(pathItem, add, (key) => METHODS.includes(key));
    forEach(pathItem.at("additionalOperations"), add, () => true);
  };

  forEach(
    document,
    (section, key) => forEach(section, (item, path) => addPath(item, path, key !== "paths")),
    (key) => SECTIONS.includes(key),
  );
  return { document, names: nameOperations(operations), problems };
}

/** The name that an operation's id gives, if it gives one. */
export function nameOfId({ id = "" }: Operation): string | undefined {
  const name = pascal(id);
  return name === "" ? undefined : startsWithLetter(name) ? name : `Operation${name}`;
}

/** All operations are named together, so that a name does not depend on which ones are chosen. */
function nameOperations(operations: readonly Operation[]): Map<Operation, string> {
  const byId = new Map<string, Operation>();
  for (const operation of operations) {
    const name = nameOfId(operation);
    if (name !== undefined && !byId.has(name)) byId.set(name, operation);
  }
  const taken = new Set(byId.keys());
  const names = new Map<Operation, string>();
  for (const operation of operations) {
    const { method, path, parent } = operation;
    let name = nameOfId(operation);
    if (name === undefined || byId.get(name) !== operation) {
      const stem = parent ? `${names.get(parent)}${pascal(path)}` : nameOfRoute(method, path);
      name = stem;
      for (let count = 2; taken.has(name); count++) name = `${stem}${count}`;
      taken.add(name);
    }
    names.set(operation, name);
  }
  return names;
}

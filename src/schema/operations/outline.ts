import { groupBy } from "../../model/collections.js";
import { componentsOf } from "../components.js";
import type { SchemaNode } from "../node.js";
import type { Registry } from "../registry.js";
import { routeOf } from "./list.js";
import { readAll } from "./read.js";

export interface OfferedOperation {
  /** What chooses it in `operations`: its id, or else its route. */
  readonly entry: string;
  readonly route: string;
  readonly tag: string | undefined;
}

export interface ApiOutline {
  readonly hasComponents: boolean;
  /** Those that have a JSON body. Callbacks come with their operation. */
  readonly operations: readonly OfferedOperation[];
}

export function outlineOfDocument(root: SchemaNode, registry: Registry): ApiOutline {
  const { readings } = readAll(root, registry);
  const byId = groupBy(readings, ({ operation }) => operation.id);
  const typed = readings.filter(({ types }) => types.length > 0);
  const offered = new Set(typed.map(({ operation }) => operation.parent ?? operation));
  return {
    hasComponents: componentsOf(root, registry).size > 0,
    operations: [...offered].map((operation) => {
      const { id, tags } = operation;
      const route = routeOf(operation);
      return { entry: id && byId.get(id)?.length === 1 ? id : route, route, tag: tags[0] };
    }),
  };
}

import { distinctBy, groupBy } from "../../model/collections.js";
import { canonicalJson } from "../../../templates/checks.js";
import { isJsonObject } from "../../model/json.js";
import { pascal } from "../../model/words.js";
import { keysOf, nodeAt, type SchemaNode } from "../node.js";
import type { Registry } from "../registry.js";
import type { Body, Role } from "./bodies.js";
import type { Operation } from "./list.js";

/** Keywords that make no difference to a body's type. */
const REMARKS = /^(title|description|summary|examples?|externalDocs|x-(?!nullable).*)$/;

/** One of the types of an operation. */
export interface OperationType {
  readonly name: string;
  readonly operation: Operation;
  readonly role: Role;
  readonly isItem: boolean;
  /** No two are alike. With several, the type is their union. */
  readonly members: readonly Member[];
}

export interface Member extends Body {
  /** The schema that the body only refers to. */
  readonly referred: SchemaNode | undefined;
  /** What the member of a union is called, unless it has a name already. */
  readonly name: string;
}

/** Groups the JSON bodies of an operation into its types. `stem` starts their names. */
export function typesOf(
  operation: Operation,
  stem: string,
  bodies: readonly Body[],
  registry: Registry,
): OperationType[] {
  const nameOf = ({ role, isItem }: Body): string => {
    const hasWhole = bodies.some((other) => other.role === role && !other.isItem);
    return `${stem}${role}${isItem && hasWhole ? "Item" : ""}`;
  };
  return [...groupBy(bodies, nameOf)].flatMap(([name, same]) => {
    const all = same.map((body) => ({ referred: soleReference(body.schema, registry), ...body }));
    const kept = all.length === 1 ? all : distinctBy(all, (each) => each.referred ?? textOf(each));
    const members = kept.map((body) => {
      const isFirst = kept.find((other) => other.status === body.status) === body;
      const format = isFirst ? "" : pascal(body.mediaType.replace(/^.*?\/(vnd\.)?|\+json/g, ""));
      return { ...body, name: name + (pascal(body.status) + format || "Body") };
    });
    return same.slice(0, 1).map(({ role, isItem }) => ({ name, operation, role, isItem, members }));
  });
}

function soleReference(schema: SchemaNode, registry: Registry): SchemaNode | undefined {
  const [keyword, ...others] = keysOf(schema).filter((key) => !REMARKS.test(key));
  if (others.length > 0) return undefined;
  if (keyword === "$ref") {
    const referred = registry.referredBy(schema);
    return referred?.standsFor ?? referred;
  }
  const isWrapper = keyword === "allOf" && !nodeAt(schema, ["allOf", 1]);
  const inner = isWrapper ? nodeAt(schema, ["allOf", 0]) : undefined;
  return inner && soleReference(inner, registry);
}

/** Equal for schemas that are written alike. A reference means another thing in another file. */
function textOf({ schema: { value, document } }: Body): string {
  const entries =
    isJsonObject(value) && Object.entries(value).filter(([key]) => !REMARKS.test(key));
  const text = canonicalJson(entries ? Object.fromEntries(entries) : value);
  return text.includes('"$ref"') ? `${document.file} ${text}` : text;
}

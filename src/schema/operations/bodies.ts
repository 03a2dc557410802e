import { fileNameOf } from "../../model/paths.js";
import { nodeAt, type SchemaNode } from "../node.js";
import type { Operation } from "./list.js";
import { kindOfMedia, type MediaKind } from "./media-types.js";
import { isExtension, type Part } from "./parts.js";

/** The end of the name of an operation's type. */
export type Role = "Request" | "Response" | "Error";

/** One form of a request or a reply. */
interface Content {
  readonly mediaType: string;
  readonly schema: SchemaNode;
  /** The schema is that of each value in a stream. */
  readonly isItem: boolean;
}

export interface Body extends Content {
  readonly role: Role;
  /** Empty for a request. */
  readonly status: string;
  /** The name of the request or reply, if it is one that operations refer to. */
  readonly sharedAs: string | undefined;
}

export interface Bodies {
  readonly json: readonly Body[];
  /** The requests and replies that have no JSON form. */
  readonly others: readonly { readonly mediaType: string; readonly node: SchemaNode }[];
}

/** The forms of a request or a reply: those in JSON, and the media types of the rest. */
interface Forms {
  readonly json: readonly Content[];
  readonly others: readonly string[];
}

/** Throws if a reference cannot be followed. */
export function bodiesOf(operation: Operation, document: Part): Bodies {
  const json: Body[] = [];
  const others: Bodies["others"][number][] = [];
  const add = (
    holder: Part,
    status: string,
    roles: readonly Role[],
    key: "consumes" | "produces",
  ): void => {
    const mediaTypes = operation.part.texts(key) ?? document.texts(key) ?? [];
    const content = holder.at("content");
    const forms = content ? contentForms(content) : swaggerForms(holder, mediaTypes, roles);
    const sharedAs = holder.isReferred ? sharedName(holder.node) : undefined;
    for (const role of roles)
      json.push(...forms.json.map((form) => ({ role, status, sharedAs, ...form })));
    const [mediaType] = forms.others;
    if (forms.json.length === 0 && mediaType !== undefined)
      others.push({ mediaType, node: holder.node });
  };

  const request = operation.part.at("requestBody") ?? bodyParameter(operation, document);
  if (request) add(request, "", ["Request"], "consumes");
  const responses = operation.part.at("responses");
  const statuses = responses?.keys().filter((key) => !isExtension(key)) ?? [];
  for (const status of statuses) {
    const response = responses?.at(status);
    if (response) add(response, status, rolesOf(status, statuses), "produces");
  }
  return { json, others };
}

/** `default` stands for every status that is not listed, which may include success. */
function rolesOf(status: string, statuses: readonly string[]): Role[] {
  if (status.startsWith("2")) return ["Response"];
  const isSuccessToo = status === "default" && !statuses.some((each) => /^[23]/.test(each));
  return isSuccessToo ? ["Response", "Error"] : ["Error"];
}

/** In Swagger 2.0 the body is a parameter. That of the operation overrides that of its path. */
function bodyParameter({ part, pathItem }: Operation, document: Part): Part | undefined {
  if (!document.written("swagger")) return undefined;
  return [...part.elements("parameters"), ...pathItem.elements("parameters")].find((parameter) =>
    ["body", "formData"].includes(parameter.text("in") ?? ""),
  );
}

function contentForms(content: Part): Forms {
  const hasJson = content
    .keys()
    .some((each) => kindOfMedia(each) === "json" && content.at(each)?.written("schema"));
  const json: Content[] = [];
  const others: string[] = [];
  for (const mediaType of content.keys()) {
    const kind = kindOfMedia(mediaType);
    const media = content.at(mediaType);
    // Beside a JSON type, a range describes the other types.
    if (!media || (kind === "any" && hasJson)) continue;
    const item = mediaType.startsWith("multipart/") ? undefined : media.written("itemSchema");
    const form = item ? { schema: item, isItem: true } : jsonForm(media, kind);
    if (form) json.push({ mediaType, ...form });
    else if (kind === "other" || media.written("schema")) others.push(mediaType);
  }
  return { json, others };
}

/** Swagger 2.0 has one schema for all media types, and one list of those for all replies. */
function swaggerForms(holder: Part, mediaTypes: readonly string[], roles: readonly Role[]): Forms {
  const [first = "application/json"] = mediaTypes;
  if (holder.text("in") === "formData")
    return { json: [], others: [mediaTypes.find((each) => each.includes("form")) ?? "a form"] };
  if (!holder.written("schema")) return { json: [], others: [] };
  const mediaType =
    mediaTypes.find((each) => ["json", "any"].includes(kindOfMedia(each))) ??
    mediaTypes.find((each) => kindOfMedia(each) === "lines") ??
    first;
  const given = kindOfMedia(mediaType);
  // An operation that returns text or a file has no way to say that its errors are JSON.
  const isJsonError =
    given === "other" &&
    !roles.includes("Request") &&
    !roles.includes("Response") &&
    !/xml|yaml/i.test(mediaType) &&
    holder.at("schema")?.text("type") !== "string";
  const form = jsonForm(holder, isJsonError ? "json" : given);
  return form ? { json: [{ ...form, mediaType }], others: [] } : { json: [], others: [mediaType] };
}

function jsonForm(holder: Part, kind: MediaKind): Omit<Content, "mediaType"> | undefined {
  const schema = holder.written("schema");
  if (!schema || kind === "other") return undefined;
  const stated = (keyword: string): unknown => nodeAt(schema, [keyword])?.value;
  const described = kind === "json" ? undefined : holder.at("schema");
  const [type, format] = ["type", "format"].map((key) => described?.text(key) ?? stated(key));
  if (type === "file" || (type === "string" && (format === "binary" || kind === "lines")))
    return undefined;
  if (kind !== "lines") return { schema, isItem: false };
  // A stream is described as an array, or else by its one item.
  return { schema: (type === "array" && described?.written("items")) || schema, isItem: true };
}

/** A request or reply of another operation has no name of its own. */
function sharedName({ path, document }: SchemaNode): string | undefined {
  if (path[0] === "paths" || path[0] === "webhooks") return undefined;
  return String(path.at(-1) ?? fileNameOf(document.file).replace(/\.\w+$/, ""));
}

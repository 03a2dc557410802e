// Reads the JSON bodies of a HAR file, which is how browsers save traffic. Headers, cookies and
// query values are not passed on.

import type { Parsers } from "../../json/source.js";
import { sampleText } from "../../json/write.js";
import { refuse } from "../../model/diagnostic.js";
import type { Sample } from "../../model/host.js";
import { valueAtPath, type Json, type JsonPath } from "../../model/json.js";
import { sampleOf } from "../sample-of.js";

export type BodyRole = "request" | "response" | "error";

/** One request, or one call in a GraphQL batch, with those of its bodies that are JSON. */
export interface Exchange {
  readonly method: string;
  /** Without the port. */
  readonly host: string;
  readonly segments: readonly string[];
  /** The name of a GraphQL operation. */
  readonly operation: string | undefined;
  readonly bodies: readonly { readonly role: BodyRole; readonly sample: Sample }[];
}

export interface Capture {
  readonly exchanges: readonly Exchange[];
  /** For each entry that gave no exchange, why. */
  readonly skipped: readonly string[];
}

const NOT_HAR =
  'This is no HAR file: it has no "log.entries". In the browser\'s network panel, choose "Export HAR".';
const JSON_TYPE = /[/+]json\b/i;
/** `fetch` sends a string as `text/plain`, and some servers name no type. */
const MAYBE_JSON_TYPE = /^(text\/plain|application\/octet-stream|x-unknown|$)/i;
/** Some servers put this before JSON, so that it cannot be run as a script. */
const SCRIPT_GUARD = /^\s*(\)\]\}',?|while ?\(1\);|for ?\(;;\);)/;
const GRAPHQL_NAME = /^[_A-Za-z]\w*$/;

export function readCapture(
  har: Sample,
  parsers: Parsers,
  isWanted: (url: URL) => boolean,
): Capture {
  const entries = valueAtPath(har.value, ["log", "entries"]);
  if (!Array.isArray(entries)) refuse(NOT_HAR, har.locate([]));
  const results = entries.flatMap((entry, index) =>
    readEntry(entry, parsers, isWanted, (path) => har.locate(["log", "entries", index, ...path])),
  );
  return {
    exchanges: results.filter((each) => typeof each !== "string"),
    skipped: results.filter((each) => typeof each === "string"),
  };
}

function readEntry(
  entry: Json,
  parsers: Parsers,
  isWanted: (url: URL) => boolean,
  locate: Sample["locate"],
): (Exchange | string)[] {
  const textAt = (...path: JsonPath): string => {
    const value = valueAtPath(entry, path);
    return typeof value === "string" ? value : "";
  };
  const [address, method] = [textAt("request", "url"), textAt("request", "method").toUpperCase()];
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || !/^[A-Z]+$/.test(method)) return ["not HTTP"];
  if (!isWanted(url)) return ["for other hosts"];

  const bodyAt = (...path: JsonPath): Sample | string => {
    const [type, text] = [textAt(...path, "mimeType"), textAt(...path, "text")];
    const isDeclared = JSON_TYPE.test(type);
    if (!isDeclared && !MAYBE_JSON_TYPE.test(type)) return "without JSON";
    if (text === "") return isDeclared ? "whose body the browser did not save" : "without JSON";
    const decoded = textAt(...path, "encoding") === "base64" ? fromBase64(text) : text;
    const bare = decoded.replace(SCRIPT_GUARD, "");
    const sample =
      isDeclared || /^\s*[[{]/.test(bare) ? parse(bare, parsers, () => locate(path)) : undefined;
    return sample ?? (isDeclared ? "with broken JSON" : "without JSON");
  };
  const status = Number(valueAtPath(entry, ["response", "status"]));
  const role = status >= 400 ? "error" : "response";
  const request = bodyAt("request", "postData");
  const reply =
    status >= 400 || (status >= 200 && status < 300)
      ? bodyAt("response", "content")
      : "that failed or were redirected";
  if (typeof request === "string" && typeof reply === "string") return [reply];

  const segments = url.pathname.split("/").filter((segment) => segment !== "");
  const exchange = (
    sent: Sample | string | undefined,
    received: Sample | string | undefined,
  ): Exchange => ({
    method,
    host: url.hostname,
    segments,
    operation: operationOf(
      typeof sent === "object" ? sent.value : Object.fromEntries(url.searchParams),
    ),
    bodies: [
      ...(typeof sent === "object" ? [{ role: "request", sample: sent } as const] : []),
      ...(typeof received === "object" ? [{ role, sample: received } as const] : []),
    ],
  });
  const calls = elementsOf(request, parsers);
  const isBatch =
    calls.length > 0 && calls.every((call) => call && operationOf(call.value) !== undefined);
  if (!isBatch) return [exchange(request, reply)];
  const replies = elementsOf(reply, parsers);
  return calls.map((call, at) => exchange(call, replies[at]));
}

/** The name of a GraphQL call, from its body or its query. */
function operationOf(call: Json): string | undefined {
  const [query, name] = [valueAtPath(call, ["query"]), valueAtPath(call, ["operationName"])];
  const isGraphQl =
    query !== undefined ||
    valueAtPath(call, ["extensions"]) !== undefined ||
    valueAtPath(call, ["variables"]) !== undefined;
  if (isGraphQl && typeof name === "string" && GRAPHQL_NAME.test(name)) return name;
  if (typeof query !== "string") return undefined;
  return /(?:^|\})\s*(?:query|mutation|subscription)\s+([_A-Za-z]\w*)\s*[({@]/m.exec(query)?.[1];
}

function elementsOf(body: Sample | string, parsers: Parsers): (Sample | undefined)[] {
  if (typeof body === "string" || !Array.isArray(body.value)) return [];
  return body.value.map((element) => parse(sampleText(element), parsers, () => body.locate([])));
}

function parse(text: string, parsers: Parsers, locate: Sample["locate"]): Sample | undefined {
  const sample = sampleOf(text, parsers);
  return sample && { ...sample, locate };
}

function fromBase64(text: string): string {
  try {
    return new TextDecoder().decode(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)));
  } catch {
    return text;
  }
}

// Groups exchanges into endpoints, and names their types as those of operations without an id.
//
//   GET /v1/orders/101, GET /v1/orders/102  ->  GET api.example.com/v1/orders/{id}, GetOrdersByIdResponse

import { dataFormOf } from "../../infer/key-forms.js";
import { distinct, groupBy } from "../../model/collections.js";
import { isJsonObject, type Json } from "../../model/json.js";
import { nameOfRoute } from "../../model/routes.js";
import { lastWordOf, pascal, singular } from "../../model/words.js";
import { ENDPOINT } from "../../sidecar/sidecar-spec.js";
import type { Exchange } from "./har.js";

export interface Endpoint {
  readonly method: string;
  readonly host: string;
  /** `{id}` stands for any segment. */
  readonly segments: readonly string[];
  readonly operation: string | undefined;
}

const PARAMETER = "{id}";
const PREFIX = /^(api|rest|v\d+([._]\d+)?([a-z]+\d*)?|\d{4}-\d\d(-\d\d)?|\d\.\d)$/i;
/** A version may follow a product's name, as in `/drive/v3`. */
const MAX_PREFIX_LENGTH = 3;
const NAMING_KEY = /^(id|uid|uuid|login|username|slug|handle|name|key|code|sku|token|email)$/;

/** As the sidecar has it: `POST api.example.com/graphql#GetViewer`. */
export function formatEndpoint({ method, host, segments, operation }: Endpoint): string {
  return `${method} ${host}/${segments.join("/")}${operation === undefined ? "" : `#${operation}`}`;
}

export function parseEndpoint(text: string): Endpoint {
  const [, method = "", host = "", path = "", operation] = ENDPOINT.exec(text) ?? [];
  return { method, host, segments: path.split("/").filter((each) => each !== ""), operation };
}

/** Of the endpoints whose path fits, that with the fewest parameters. Hosts are not compared. */
export function bestMatch(
  endpoints: readonly Endpoint[],
  exchange: Exchange,
): Endpoint | undefined {
  const isParameter = (segment: string): boolean => segment.startsWith("{");
  const count = ({ segments }: Endpoint): number => segments.filter(isParameter).length;
  const fits = ({ method, segments, operation }: Endpoint): boolean =>
    method === exchange.method &&
    operation === exchange.operation &&
    segments.length === exchange.segments.length &&
    segments.every((each, at) => isParameter(each) || each === exchange.segments[at]);
  return endpoints.filter(fits).sort((a, b) => count(a) - count(b))[0];
}

/** The endpoint of each exchange. */
export function endpointsOf(exchanges: readonly Exchange[]): Map<Exchange, Endpoint> {
  const names = new Set(
    exchanges.flatMap(({ bodies }) => bodies.flatMap(({ sample }) => namesIn(sample.value))),
  );
  const paths = new Map(exchanges.map((each) => [each, withParameters(each.segments, names)]));
  const longest = exchanges.reduce((most, { segments }) => Math.max(most, segments.length), 0);
  for (let at = 1; at < longest; at++) mergeSiblings(paths, at);
  return new Map(
    [...paths].map(([exchange, segments]) => {
      const { method, host, operation } = exchange;
      return [exchange, { method, host, segments, operation }];
    }),
  );
}

/** The values by which bodies name things, such as `"login": "octo"`. */
function namesIn(value: Json): string[] {
  if (Array.isArray(value)) return value.flatMap(namesIn);
  if (!isJsonObject(value)) return [];
  return Object.entries(value).flatMap(([key, each]) =>
    typeof each === "string" && NAMING_KEY.test(lastWordOf(key))
      ? each.toLowerCase()
      : namesIn(each),
  );
}

function withParameters(segments: readonly string[], names: ReadonlySet<string>): string[] {
  const start = prefixLength(segments);
  const path: string[] = [];
  for (const [at, segment] of segments.entries()) {
    const stem = segment.replace(/\.json$/i, "");
    // A name follows its collection, or another name as in `/repos/octo/hello`.
    const mayBeName =
      isCollection(path.at(-1)) || (path.at(-1) === PARAMETER && !isCollection(stem));
    const isData = looksLikeData(stem) || (mayBeName && names.has(stem.toLowerCase()));
    path.push(at >= start && isData ? PARAMETER : segment);
  }
  return path;
}

function looksLikeData(segment: string): boolean {
  const isOpaque =
    /\d{2}|[%@=,;]|^[a-z]{1,8}_(?=.*[\dA-Z])\w{6,}$/.test(segment) ||
    /^[A-Za-z\d]{24,}$/.test(segment);
  return isOpaque || dataFormOf(segment) !== undefined;
}

function isCollection(segment: string | undefined): boolean {
  return segment !== undefined && singular(segment).toLowerCase() !== segment.toLowerCase();
}

/** `/users/ann` and `/users/bob` are one endpoint if their replies have the same keys. */
function mergeSiblings(paths: Map<Exchange, string[]>, at: number): void {
  const candidates = [...paths].filter(
    ([, path]) =>
      path.length > at &&
      isCollection(path[at - 1]) &&
      !isCollection(path[at]) &&
      !/^(me|self|current)$/.test(path[at] ?? ""),
  );
  const siblings = groupBy(candidates, ([exchange, path]) => {
    const reply = exchange.bodies.find(({ role }) => role === "response")?.sample.value;
    const keys = isJsonObject(reply) ? Object.keys(reply).sort() : [];
    // Small replies, such as `{ ok: true }`, are alike for unrelated actions.
    const isTelling = exchange.method === "GET" && keys.length > 1;
    return isTelling ? [exchange.host, path.with(at, ""), keys].join(" ") : undefined;
  });
  for (const [key, same] of siblings) {
    const segments = new Set(same.map(([, path]) => path[at]));
    if (key === undefined || segments.size < 2) continue;
    const before = same[0]?.[1].slice(0, at).join("/");
    for (const path of paths.values())
      if (segments.has(path[at]) && path.slice(0, at).join("/") === before) path[at] = PARAMETER;
  }
}

/** How many leading segments only say that this is an API, or which version of it. */
function prefixLength(segments: readonly string[]): number {
  const leading = segments.slice(0, Math.min(MAX_PREFIX_LENGTH, segments.length - 1));
  return (
    leading.findLastIndex(
      (each, at) =>
        PREFIX.test(each) && (!/^\d/.test(each) || at === 0 || PREFIX.test(leading[at - 1] ?? "")),
    ) + 1
  );
}

/** What the names of an endpoint's types may start with, from the shortest. */
export function stemsOf({ method, host, segments, operation }: Endpoint): string[] {
  const route = (path: readonly string[]): string =>
    nameOfRoute(method.toLowerCase(), path.join("/").replace(/\.json$/i, ""));
  const name = pascal(operation ?? "");
  const own = /^[A-Z]/.test(name) ? [name] : [];
  const full = [segments, [host, ...segments]].map((path) => route(path) + name);
  return distinct([...own, route(segments.slice(prefixLength(segments))) + name, ...full]);
}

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
/** A longer one is a token that happens to start with `v` and a digit. */
const MAX_VERSION_LENGTH = 12;
const OPAQUE_FORMS = [
  /\d{2}|[%@=,;~']/,
  /^[a-z]{1,8}_(?=.*[\dA-Z])\w{6,}$/,
  /^[A-Za-z\d]{24,}$/,
  // Random text has a digit between letters of both cases, or changes case more often than words do.
  /[A-Z]\d[a-z]/,
  /(?:[A-Z]+[a-z]){3}[A-Z]/,
];
const NAMING_KEY = /^(id|uid|uuid|login|username|slug|handle|name|key|code|sku|token|email)$/;
const PERSONAL_KEY = /(login|user_?name|screen_?name|nickname|handle|token|email)$/i;

/** The values by which bodies name things, such as `"login": "octo"`, in lower case. */
interface Names {
  readonly all: ReadonlySet<string>;
  /** Those of people, and tokens. */
  readonly personal: ReadonlySet<string>;
}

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
  const names = namesIn(exchanges);
  const paths = new Map(exchanges.map((each) => [each, withParameters(each.segments, names)]));
  const longest = exchanges.reduce((most, { segments }) => Math.max(most, segments.length), 0);
  for (let at = 1; at < longest; at++) {
    mergeSiblings(paths, at);
    completePairs([...paths.values()], at);
  }
  return new Map(
    [...paths].map(([exchange, segments]) => {
      const { method, host, operation } = exchange;
      return [exchange, { method, host, segments, operation }];
    }),
  );
}

function namesIn(exchanges: readonly Exchange[]): Names {
  const [all, personal] = [new Set<string>(), new Set<string>()];
  const visit = (value: Json, key: string): void => {
    if (Array.isArray(value)) for (const each of value) visit(each, "");
    else if (isJsonObject(value))
      for (const [name, each] of Object.entries(value)) visit(each, name);
    else if (typeof value === "string") {
      if (NAMING_KEY.test(lastWordOf(key))) all.add(value.toLowerCase());
      if (PERSONAL_KEY.test(key)) personal.add(value.toLowerCase());
    }
  };
  for (const { sample } of exchanges.flatMap(({ bodies }) => bodies)) visit(sample.value, "");
  return { all, personal };
}

function withParameters(segments: readonly string[], names: Names): string[] {
  const start = prefixLength(segments);
  const path: string[] = [];
  for (const [at, segment] of segments.entries()) {
    const stem = segment.replace(/\.json$/i, "");
    // A name follows its collection, or another name as in `/repos/octo/hello`.
    const mayBeName =
      isCollection(path.at(-1)) || (path.at(-1) === PARAMETER && !isCollection(stem));
    // A first segment such as `admin` is a route, even if a user has that name.
    const isName =
      (mayBeName && names.all.has(stem.toLowerCase())) ||
      (at > start && names.personal.has(stem.toLowerCase()));
    // A tenant or a token may come before the version.
    const isVersion = at < start && PREFIX.test(segment) && segment.length <= MAX_VERSION_LENGTH;
    path.push(!isVersion && (isName || looksLikeData(stem)) ? PARAMETER : segment);
  }
  return path;
}

function looksLikeData(segment: string): boolean {
  return OPAQUE_FORMS.some((form) => form.test(segment)) || dataFormOf(segment) !== undefined;
}

/** Where `/repos/{id}/{id}` occurs several times, any segment after `/repos/{id}` is a name. */
function completePairs(paths: readonly string[][], at: number): void {
  const afterName = paths.filter((path) => path.length > at && path[at - 1] === PARAMETER);
  for (const same of groupBy(afterName, (path) => path.slice(0, at).join("/")).values()) {
    const pairs = same.filter((path) => path[at] === PARAMETER && path.length > at + 1);
    if (distinct(pairs.map((path) => path.join("/"))).length < 2) continue;
    for (const path of same) path[at] = PARAMETER;
  }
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

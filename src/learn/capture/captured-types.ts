// Assigns each body of a capture to a type: one that the sidecar has for its endpoint, or a new one.

import { distinctBy, present } from "../../model/collections.js";
import { pascal } from "../../model/words.js";
import type { Settings } from "../../sidecar/sidecar-spec.js";
import type { TypedPayload } from "../choose.js";
import {
  bestMatch,
  endpointsOf,
  formatEndpoint,
  parseEndpoint,
  stemsOf,
  type Endpoint,
} from "./endpoints.js";
import type { BodyRole, Exchange } from "./har.js";

export interface CapturedType {
  readonly name: string;
  readonly endpoint: string;
  readonly body: BodyRole;
}

type Types = NonNullable<Settings["types"]>;

/** The types that a sidecar lists with an `endpoint`. */
export function capturedTypesOf(types: Types = {}): CapturedType[] {
  return Object.entries(types).flatMap(([name, { endpoint, body = "response" }]) =>
    endpoint === undefined ? [] : [{ name, endpoint, body }],
  );
}

export function assignTypes(
  exchanges: readonly Exchange[],
  types: Types,
): { payloads: TypedPayload[]; newTypes: CapturedType[] } {
  const all = capturedTypesOf(types);
  const known = distinctBy(all, ({ endpoint }) => endpoint).map(({ endpoint }) =>
    parseEndpoint(endpoint),
  );
  const found = endpointsOf(exchanges);
  const endpointOf = (exchange: Exchange): Endpoint => {
    const atHost = known.filter(({ host }) => host === exchange.host);
    // A host that the sidecar does not know may be another deployment, such as staging.
    return (
      bestMatch(atHost.length > 0 ? atHost : known, exchange) ??
      present(found.get(exchange), "endpoint")
    );
  };
  const taken = new Set(Object.keys(types));
  const newTypes: CapturedType[] = [];
  const typeOf = (endpoint: Endpoint, body: BodyRole): string => {
    const text = formatEndpoint(endpoint);
    const siblings = [...all, ...newTypes].filter(
      (type) => formatEndpoint(parseEndpoint(type.endpoint)) === text,
    );
    const listed = siblings.find((type) => type.body === body);
    if (listed) return listed.name;
    const isFree = (stem: string): boolean =>
      ["Request", "Response", "Error"].every(
        (suffix) =>
          !taken.has(stem + suffix) || siblings.some(({ name }) => name === stem + suffix),
      );
    const stems = stemsOf(endpoint);
    let stem = stems.find(isFree);
    for (let count = 2; stem === undefined; count++) stem = [`${stems[0]}${count}`].find(isFree);
    const name = stem + pascal(body);
    taken.add(name);
    newTypes.push({ name, endpoint: text, body });
    return name;
  };
  const payloads = exchanges.flatMap((exchange) =>
    exchange.bodies.map(({ role, sample }) => ({
      type: typeOf(endpointOf(exchange), role),
      sample,
    })),
  );
  return { payloads, newTypes };
}

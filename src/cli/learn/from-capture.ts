// Learns the types of a sidecar from HAR files, and adds types for endpoints that it lacks.

import {
  assignTypes,
  capturedTypesOf,
  type CapturedType,
} from "../../learn/capture/captured-types.js";
import { parseEndpoint } from "../../learn/capture/endpoints.js";
import { readCapture, type Capture } from "../../learn/capture/har.js";
import type { TypedPayload } from "../../learn/choose.js";
import { NO_MODEL } from "../../learn/contents.js";
import { excerptOf } from "../../learn/excerpt.js";
import type { NewSample } from "../../learn/trial.js";
import { distinct, groupBy, present } from "../../model/collections.js";
import { notice, refuse, type Diagnostic } from "../../model/diagnostic.js";
import { listed } from "../../model/text.js";
import { respell } from "../../model/words.js";
import type { ProjectHost } from "../../project/host.js";
import { libraries } from "../../project/package-files.js";
import type { Settings } from "../../sidecar/sidecar-spec.js";
import { printable } from "../terminal.js";

type Types = NonNullable<Settings["types"]>;

export const HOST_OPTION = {
  host: {
    type: "string",
    array: true,
    nargs: 1,
    describe: "Read only this host's traffic from a HAR file",
  },
} as const;

export interface Captured {
  readonly payloads: readonly TypedPayload[];
  /** The settings of each type that the sidecar lacks. */
  readonly newTypes: Types;
  /** A new type needs a sample before anything can be checked against it. */
  readonly firstSamples: readonly NewSample[];
  readonly notices: readonly Diagnostic[];
}

/** The samples of new types go into `folder`, which is relative to the sidecar. */
export function readCaptures(
  host: ProjectHost,
  files: readonly string[],
  hosts: readonly string[] | undefined,
  types: Types,
  folder: string,
): Captured {
  const read = (wanted: readonly string[]): Capture[] =>
    files.flatMap((file) =>
      Array.from(host.readSamples(file), (har) =>
        readCapture(har, libraries, (url) => isAmongHosts(url, wanted)),
      ),
    );
  // A later capture is read for the hosts that the sidecar has, and not for every analytics service.
  const wanted =
    hosts ?? distinct(capturedTypesOf(types).map(({ endpoint }) => parseEndpoint(endpoint).host));
  const captures = read(wanted);
  const exchanges = captures.flatMap((capture) => capture.exchanges);
  const skipped = [
    ...groupBy(
      captures.flatMap((capture) => capture.skipped),
      (reason) => reason,
    ),
  ];
  const reasons = listed(
    skipped.map(([reason, same]) => `${same.length} ${reason}`),
    "and",
  );
  const place = { file: files[0] ?? "" };
  if (exchanges.length === 0) {
    const others = distinct(
      read([]).flatMap((capture) => capture.exchanges.map((each) => each.host)),
    );
    const remedy =
      others.length > 0
        ? `There is some for ${listed(others, "and")}: choose with --host.`
        : "Record the traffic again, and export it with its content.";
    refuse(
      `There is no JSON here${wanted.length > 0 ? ` for ${listed(wanted)}` : ""}. ${reasons && `Requests: ${reasons}. `}${remedy}`,
      place,
    );
  }

  const { payloads, newTypes } = assignTypes(exchanges, types);
  const settingsOf = ({ name, endpoint, body }: CapturedType): Types[string] => ({
    samples: `${folder}/${respell(name, "kebab")}/`,
    endpoint,
    ...(body !== "response" && { body }),
  });
  const firstSamples = newTypes.map(({ name }): NewSample => {
    const { sample } = present(
      payloads.find(({ type }) => type === name),
      "payload",
    );
    return { type: name, value: excerptOf(NO_MODEL, { kind: "unknown" }, sample.value, []) };
  });
  return {
    payloads,
    newTypes: Object.fromEntries(newTypes.map((type) => [type.name, settingsOf(type)])),
    firstSamples,
    notices: skipped.length > 0 ? [notice(`Skipped requests: ${reasons}.`, place)] : [],
  };
}

/** `example.com` stands for its subdomains too. Without any hosts, all are wanted. */
function isAmongHosts({ host, hostname }: URL, wanted: readonly string[]): boolean {
  const names = wanted.map((each) => each.toLowerCase().replace(/^https?:\/\/|\/.*$/g, ""));
  return (
    names.length === 0 ||
    names.some((name) => name === host || name === hostname || hostname.endsWith(`.${name}`))
  );
}

export function describeNewTypes(types: Types): string[] {
  return Object.entries(types).map(([name, { endpoint }]) => printable(`${name}: ${endpoint}`));
}

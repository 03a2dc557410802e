import type { HelperName } from "../../build/helpers.js";
import { isDateTime } from "../../templates/dates.js";
import * as formatHelpers from "../../templates/formats.js";

export interface Format {
  /** The name of `test` in `templates/`. */
  readonly helper: HelperName;
  /** Follows "expected" in a message. */
  readonly expected: string;
  readonly test: (text: string) => boolean;
}

const HELPERS = { ...formatHelpers, isDateTime };

/** The formats that `assertFormats` checks. Names come from schemas, so nothing is inherited. */
export const FORMATS: Readonly<Record<string, Format>> = Object.assign(Object.create(null), {
  date: format("isFullDate", "a date as yyyy-MM-dd"),
  time: format("isFullTime", "an RFC 3339 time with a zone"),
  "date-time": format("isDateTime", "an RFC 3339 date-time"),
  duration: format("isDuration", "a duration such as P1DT2H"),
  email: format("isEmail", "an email address"),
  "idn-email": format("isIdnEmail", "an email address"),
  hostname: format("isHostname", "a host name"),
  "idn-hostname": format("isIdnHostname", "a host name"),
  ipv4: format("isIpv4", "an IPv4 address"),
  ipv6: format("isIpv6", "an IPv6 address"),
  uri: format("isUri", "a URI"),
  "uri-reference": format("isUriReference", "a URI reference"),
  iri: format("isIri", "an IRI"),
  "iri-reference": format("isIriReference", "an IRI reference"),
  "uri-template": format("isUriTemplate", "a URI template"),
  uuid: format("isUuid", "a UUID"),
  "json-pointer": format("isJsonPointer", "a JSON Pointer"),
  "relative-json-pointer": format("isRelativeJsonPointer", "a relative JSON Pointer"),
  regex: format("isRegex", "a regular expression"),
});

function format(
  helper: Exclude<keyof typeof HELPERS, "isMailbox" | "iriAsUri" | "fromPunycode">,
  expected: string,
): Format {
  return { helper, expected, test: HELPERS[helper] };
}

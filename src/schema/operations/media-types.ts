/** `any` leaves the format open, and `lines` is a sequence of JSON values. */
export type MediaKind = "json" | "any" | "lines" | "other";

const LINES = /[/+](x-)?(ndjson|jsonl|jsonlines|json-lines|json-seq)$|\/stream\+json$/;
const JSON_TYPE = /(^|[/+.-])json(-[\d.]+|-patch|-rpc)?$/;
const ANY = /^(\*|application)\/\*$|^\*$/;

/** What a media type holds. Case and parameters do not count, and it may be a list. */
export function kindOfMedia(mediaType: string): MediaKind {
  const types = mediaType.split(",").map((each) => each.replace(/;.*/s, "").trim().toLowerCase());
  if (types.some((type) => JSON_TYPE.test(type) && !LINES.test(type))) return "json";
  if (types.some((type) => LINES.test(type))) return "lines";
  return types.some((type) => ANY.test(type)) ? "any" : "other";
}

import { wordsOf } from "./words.js";

/** Words for a person in some role. Objects of one shape under such keys are one entity. */
export const PERSON_ROLES =
  /^(user|owner|sender|author|actor|assignee|creator|member|reviewer|committer|requester|recipient|receiver|editor|manager|reporter|uploader|pusher|follower|inviter|account|by)$/;

const RECURSIVE_WORD =
  /^(child|children|kids|parent|replies|next|prev|previous|left|right|nested|sub(?!ject|scri|mi|urb|title|total|net)\w*|descendants|ancestors|branches)$/;

/** Whether a key, such as `children` or `next`, suggests a recursive type. */
export function isRecursiveKey(key: string): boolean {
  return wordsOf(key).some((word) => RECURSIVE_WORD.test(word.toLowerCase()));
}

/** Whether a `$schema` makes its document a JSON Schema, and not a file that follows one. */
export function isOfficialSchema($schema: unknown): boolean {
  return typeof $schema === "string" && /^https?:\/\/json-schema\.org\//.test($schema);
}

/** Words that come in pairs, and a noun for what stands under either. */
const COUNTERPARTS = Object.entries({
  "from to": "Endpoint",
  "start end": "Boundary",
  "home away": "Side",
  "head base": "Side",
  "min max": "Limit",
  "source target destination origin": "Endpoint",
  "old new": "State",
  "before after": "State",
  "billing shipping": "Contact",
  "departure arrival": "Stop",
  "pickup dropoff": "Stop",
  "current previous next": "State",
  "first last": "Entry",
  "buyer seller": "Party",
  "northeast southwest": "Corner",
}).map(([words, noun]) => ({ words: words.split(" "), noun }));

export function counterpartNoun(words: readonly string[]): string | undefined {
  return COUNTERPARTS.find((set) => words.every((word) => set.words.includes(word)))?.noun;
}

/** Whether words form a pair such as `from` and `to`. */
export function areCounterparts(...words: readonly string[]): boolean {
  return counterpartNoun(words) !== undefined;
}

/** Well-known value types, recognised by their two keys. */
const VALUE_NOUNS: readonly (readonly [RegExp, string])[] = [
  [/^(?:(?:amount|cents) currency|currency value)$/, "Money"],
  [/^(?:lat (?:lng|lon|long)|latitude longitude)$/, "Coordinates"],
];

export function valueNoun(keys: readonly string[]): string | undefined {
  if (keys.length !== 2) return undefined;
  const words = keys
    .map((key) => key.toLowerCase().replace(/_?code$/, ""))
    .sort()
    .join(" ");
  return VALUE_NOUNS.find(([form]) => form.test(words))?.[1];
}

/** Well-known objects, by their sorted keys in lower case and without separators. */
const SHAPE_NOUNS: readonly (readonly [RegExp, string])[] = [
  [/^(?:end|ends|ended)(?:at|date|time)? (?:start|starts|started)(?:at|date|time)?$/, "Period"],
  [/^height width$/, "Size"],
  [/^height (?:src|url) width$/, "Image"],
  [/^x y(?: z)?$/, "Point"],
  [/^(?:id|id type)$/, "Reference"],
  [/^(?:url|uri|href(?: (?:method|rel|templated|title|type))*)$/, "Link"],
  [/\bcity\b.*\b(?:postalcode|postcode|street|zip|zipcode)\b/, "Address"],
];

/** Keys that say what a small object is. */
const TELLING_KEYS: readonly (readonly [RegExp, string])[] = [
  [/\breference\b/, "Reference"],
  [/\bref\b/, "Ref"],
  [/\bunits?\b.*\bvalue\b/, "Quantity"],
];

/** Among more keys than this, no single one says what the object is. */
const MAX_KEYS_BESIDE_TELLING = 5;

/** What an object with these keys is commonly called. */
export function shapeNoun(keys: readonly string[]): string | undefined {
  const words = keys
    .map((key) => wordsOf(key).join("").toLowerCase())
    .sort()
    .join(" ");
  const forms = [...SHAPE_NOUNS, ...(keys.length <= MAX_KEYS_BESIDE_TELLING ? TELLING_KEYS : [])];
  return valueNoun(keys) ?? forms.find(([form]) => form.test(words))?.[1];
}

/** Keys under which objects say what they are, the most reliable first. */
export const KIND_KEYS = ["object", "__typename", "resourceType", "@type", "_type", "type", "kind"];

const VAGUE_NOUN =
  /^(?:(?:Data|Content|Result|Value)?Item|Data|Detail|Details|Edge|Element|Entry|Id|Info|List|Node|Object|Payload|Record|Result|Row|Type|Value)$/;
const NO_NOUN = /(?:^|[a-z\d])(?:At|By|For|From|In|Of|On|To|With)$|[^e]ed$/;

/** Whether a name in Pascal case says what a thing is, as `Data`, `PartOf` and `Updated` do not. */
export function isTellingNoun(name: string): boolean {
  return name !== "" && !VAGUE_NOUN.test(name) && !NO_NOUN.test(name);
}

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

const COUNTERPARTS = [
  "from to",
  "start end",
  "home away",
  "head base",
  "min max",
  "source target destination origin",
  "old new",
  "before after",
  "billing shipping",
  "departure arrival",
  "pickup dropoff",
  "current previous next",
  "first last",
  "buyer seller",
  "northeast southwest",
].map((words) => words.split(" "));

/** Whether words form a pair such as `from` and `to`. */
export function areCounterparts(...words: readonly string[]): boolean {
  return COUNTERPARTS.some((set) => words.every((word) => set.includes(word)));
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

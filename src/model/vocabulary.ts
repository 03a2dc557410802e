import { wordsOf } from "./words.js";

/** Words for a person in some role. Objects of one shape under such keys are one entity. */
export const PERSON_ROLES =
  /^(user|owner|sender|author|actor|assignee|creator|member|reviewer|committer|requester|recipient|receiver|editor|manager|reporter|uploader|pusher|follower|inviter|account|by)$/;

const KINSHIP =
  /^(child|children|kids|parent|replies|next|prev|previous|left|right|nested|sub(?!ject|scri|mi|urb|title|total|net)\w*|descendants|ancestors|branches)$/;

/** Whether a key links an object to others of its own kind. */
export function isKinship(key: string): boolean {
  return wordsOf(key).some((word) => KINSHIP.test(word.toLowerCase()));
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

/** Whether some words name the two sides of one thing. */
export function areCounterparts(...words: readonly string[]): boolean {
  return COUNTERPARTS.some((set) => words.every((word) => set.includes(word)));
}

/** Values that are the same thing under any key, by the keys that they have. */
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

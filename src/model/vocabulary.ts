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

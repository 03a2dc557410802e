import type { Hint } from "./hints.js";
import type { Profile } from "./profile.js";
import type { TagFinding } from "./tags.js";

/** Where inference stands in the samples. */
export interface Position {
  /** The nearest object above, and its key that leads here. */
  readonly parent?: Site | undefined;
  readonly via?: string | undefined;
  /** The word that the place goes by: that key, or the root's name. */
  readonly name?: string | undefined;
}

/** A place whose objects became a named type, and so may be the same type as another's. */
export interface Site extends Position {
  readonly id: string;
  readonly profile: Profile;
  readonly hint: Hint;
  readonly tag: TagFinding | undefined;
  readonly isRoot: boolean;
}

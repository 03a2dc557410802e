import type { Place } from "../../model/diagnostic.js";

/** Where a value goes out of sight, so that any of its properties may be read. */
export interface Escape extends Place {
  /** Completes "it is ...". */
  readonly reason: string;
}

/** What the user's code needs of one generated module. Types go by their names in it. */
export interface Usage {
  /** The properties that are read, by the interface that declares them. */
  readonly reads: Map<string, Set<string>>;
  /** The first escape of each type, without those that only stand inside one that escapes. */
  readonly escapes: Map<string, Escape>;
  /** The types whose names the code spells. */
  readonly named: Set<string>;
}

export function emptyUsage(): Usage {
  return { reads: new Map(), escapes: new Map(), named: new Set() };
}

/** A generated module as the compiler is to see it. */
export interface UsedModule {
  /** The text of each file, by its path from the working folder. */
  readonly files: ReadonlyMap<string, string>;
  /** The names of the model's types, which leaves out helper types such as `ParseResult`. */
  readonly types: ReadonlySet<string>;
  readonly usage: Usage;
}

import type { JsonObject } from "../model/json.js";

/** Objects from several sites that have one type. */
export interface SameTypeSet {
  readonly objects: JsonObject[];
  /** The id of their root type, if they are a root. */
  root?: string | undefined;
  reason?: "recursion" | "entity" | undefined;
}

/** Records which sample objects have one type. It is kept across passes, and sets never split. */
export class SameTypeSets {
  private readonly sets = new Map<JsonObject, SameTypeSet>();
  /** Grows whenever a set does. */
  revision = 0;

  /** The set of these objects. If only some are in one, the others join it. */
  setOf(objects: readonly JsonObject[]): SameTypeSet | undefined {
    if (this.sets.size === 0) return undefined;
    return objects.some((object) => this.sets.has(object)) ? this.join(objects) : undefined;
  }

  join(objects: readonly JsonObject[], reason?: SameTypeSet["reason"]): SameTypeSet {
    const known = new Set(objects.flatMap((object) => this.sets.get(object) ?? []));
    const [set = { objects: [] }, ...others] = [...known].sort(
      (a, b) => Number(b.root !== undefined) - Number(a.root !== undefined),
    );
    for (const other of others) set.reason ??= other.reason;
    for (const object of [...others.flatMap((other) => other.objects), ...objects]) {
      if (this.sets.get(object) === set) continue;
      this.sets.set(object, set);
      set.objects.push(object);
      this.revision++;
    }
    if (reason === "recursion" || set.reason === undefined) set.reason = reason ?? set.reason;
    return set;
  }
}

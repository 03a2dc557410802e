import type { JsonObject } from "../model/json.js";

/** Objects from several places that are one type. */
export interface Family {
  readonly objects: JsonObject[];
  /** The root type that they are, if they are one. */
  root?: string | undefined;
  reason?: "recursion" | "entity" | undefined;
}

/** Which objects of the samples belong together. It outlives each pass, and only ever joins. */
export class Kinship {
  private readonly families = new Map<JsonObject, Family>();
  /** Grows whenever a family does. */
  revision = 0;

  /** The family of these objects. If only some have one, the others join it. */
  familyOf(objects: readonly JsonObject[]): Family | undefined {
    if (this.families.size === 0) return undefined;
    return objects.some((object) => this.families.has(object)) ? this.join(objects) : undefined;
  }

  join(objects: readonly JsonObject[], reason?: Family["reason"]): Family {
    const known = new Set(objects.flatMap((object) => this.families.get(object) ?? []));
    const [family = { objects: [] }, ...others] = [...known].sort(
      (a, b) => Number(b.root !== undefined) - Number(a.root !== undefined),
    );
    for (const other of others) family.reason ??= other.reason;
    for (const object of [...others.flatMap((other) => other.objects), ...objects]) {
      if (this.families.get(object) === family) continue;
      this.families.set(object, family);
      family.objects.push(object);
      this.revision++;
    }
    if (reason === "recursion" || family.reason === undefined)
      family.reason = reason ?? family.reason;
    return family;
  }
}

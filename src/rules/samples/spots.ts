import type { Container } from "../../infer/hints.js";
import type { Json } from "../../model/json.js";

/** One value of the samples, by what holds it. */
export interface Spot {
  readonly holder: Container;
  readonly key: string | number;
}

export const valueAt = ({ holder, key }: Spot): Json =>
  (holder as Record<string | number, Json>)[key] ?? null;

export const isContainer = (value: Json): value is Container =>
  typeof value === "object" && value !== null;

export const spotsIn = (holder: Container): Spot[] =>
  (Array.isArray(holder) ? [...holder.keys()] : Object.keys(holder)).map((key) => ({
    holder,
    key,
  }));

import type { Settings } from "./sidecar-spec.js";

export interface Leniency {
  readonly open: boolean;
  readonly checks: boolean;
  readonly tolerant: boolean;
}

/** `tolerant` implies `open: true` and `checks: false`, unless those are set. */
export function leniencyOf({
  tolerant = false,
  open = tolerant,
  checks = !tolerant,
}: Settings): Leniency {
  return { open, checks, tolerant };
}

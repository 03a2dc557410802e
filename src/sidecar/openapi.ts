import type { Settings } from "./sidecar-spec.js";

export type Side = "client" | "server" | "both";

export interface ApiSettings {
  readonly file: string | undefined;
  readonly only: readonly string[] | undefined;
  readonly operations: readonly string[] | undefined;
  readonly side: Side;
}

/** The `openapi` setting in one form, however it is written. */
export function apiSettingsOf({ openapi = {} }: Pick<Settings, "openapi">): ApiSettings {
  const given = typeof openapi === "string" ? { file: openapi } : openapi;
  const { file, only, operations, side = "client" } = given;
  return {
    file,
    only,
    operations: typeof operations === "string" ? [operations] : operations,
    side,
  };
}

import type { Profile } from "../../model/writing.js";

export interface EmitOptions {
  /** The sidecar's file name, for the header. */
  readonly sidecarName: string | undefined;
  readonly readonly: boolean;
  readonly extras: readonly ("safe" | "standardSchema" | "patch" | "inspect" | "enums")[];
  readonly profiles: readonly Profile[];
  readonly importExtension: "js" | "ts" | "none";
  readonly keyAccess: "dot" | "brackets";
}

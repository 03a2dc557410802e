import type { KeyStyle } from "../model/words.js";

export interface Profile {
  readonly name: string;
  readonly keys?: KeyStyle | undefined;
}

export interface EmitOptions {
  /** The sidecar's file name, for the header. */
  readonly sidecarName: string | undefined;
  readonly readonly: boolean;
  readonly extras: readonly ("safe" | "standardSchema" | "patch")[];
  readonly profiles: readonly Profile[];
  readonly importExtension: "js" | "ts" | "none";
  readonly templates: readonly string[];
}

import type { BuiltInConverter } from "../../model/converter.js";
import { call } from "./built-in.js";

/** For integers that the samples showed to be unsafe. No rule asked for it, so it reads no text. */
export const INFERRED_BIGINT: BuiltInConverter = {
  origin: "builtIn",
  name: "bigint",
  type: "bigint",
  reads: ["number"],
  read: call("bigintNumber"),
  write: call("writeBigint"),
  writes: "number",
  digits: "big",
};

import * as jsonc from "jsonc-parser";
import * as yaml from "yaml";
import type { Parsers } from "../json/source.js";

/** A browser cannot load them on first use, since the host is synchronous. */
export const parsers: Parsers = { jsonc: () => jsonc, yaml: () => yaml };

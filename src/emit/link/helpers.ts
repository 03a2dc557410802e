import { HELPERS, INSPECTING_HELPERS, type HelperName } from "../../../build/helpers.js";
import { cached } from "../../model/collections.js";
import type { CodeSymbol } from "../syntax/symbol.js";
import type { Unit } from "./unit.js";

const PUBLIC: readonly HelperName[] = ["Json", "MappingError", "ParseResult", "InspectResult"];
const NAMES = Object.keys(HELPERS) as HelperName[];
const symbols = new Map<HelperName, CodeSymbol>();

export function isHelperName(name: string): boolean {
  return Object.hasOwn(HELPERS, name);
}

export function helperSymbol(name: HelperName): CodeSymbol {
  return cached(symbols, name, () => ({
    name,
    kind: HELPERS[name].script === "" ? "type" : "helper",
  }));
}

export interface HelperUnit extends Unit {
  readonly script: string;
}

/** Every declaration of `templates/`. With `isInspecting`, those that go on after a mismatch. */
export function helperUnits(isInspecting: boolean): HelperUnit[] {
  return NAMES.map((name, rank) => {
    const { comment, code, exportedCode, script, uses } =
      (isInspecting && INSPECTING_HELPERS[name]) || HELPERS[name];
    return {
      symbol: helperSymbol(name),
      uses: uses.map(helperSymbol),
      section: "helpers",
      rank,
      isPublic: PUBLIC.includes(name),
      script,
      print: (isExported) => comment + (isExported ? (exportedCode ?? `export ${code}`) : code),
    };
  });
}

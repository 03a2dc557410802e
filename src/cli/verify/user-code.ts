import { Console } from "node:console";
import { digitsOf, keepDigits, visitMembers } from "../../../templates/digits.js";
import { fail } from "../../../templates/errors.js";
import { guarded, upgradedWithDigits } from "../../../templates/user-code.js";
import type { UserCode } from "../../check/mismatch.js";
import { distinct } from "../../model/collections.js";
import type { UserExport } from "../../model/converter.js";
import { isJsonObject, type Json } from "../../model/json.js";
import { definitionOf, ref, type Model } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { importUserModules } from "../../project/user-modules.js";

interface Converter {
  decode(json: unknown): unknown;
}

type Upgrade = (json: unknown) => unknown;

/** Really runs the converters and upgrades that a type uses. Nothing, if it uses none. */
export async function loadUserCode(model: Model, root: string): Promise<UserCode | undefined> {
  const files = distinct(userExportsOf(model, root).map(({ file }) => file));
  if (files.length === 0) return undefined;
  // What the user's code logs is no part of the report.
  globalThis.console = new Console(process.stderr);
  const modules = await importUserModules(".", files);
  const exported = (source: UserExport): unknown => modules.get(source.file)?.[source.import.name];
  return {
    decode(converter, value) {
      guarded(undefined, () => (exported(converter) as Converter).decode(asParsed(value)));
    },
    upgrade(upgrade, value) {
      const current = upgradedWithDigits(exported(upgrade) as Upgrade, asParsed(value));
      if (current === undefined) fail("a value from the upgrade", current);
      return withDigits(current as Json);
    },
  };
}

function userExportsOf(model: Model, root: string): UserExport[] {
  const found: UserExport[] = [];
  const shapes = new Set<Shape>([ref(root)]);
  for (const shape of shapes) {
    if (shape.kind === "ref") shapes.add(definitionOf(model, shape.id).shape);
    if (shape.kind === "upgraded") found.push(shape.upgrade);
    if (shape.kind === "converted" && shape.converter.origin !== "builtIn")
      found.push(shape.converter.source);
    for (const edge of edgesOf(shape)) shapes.add(edge.shape);
  }
  return found;
}

/** A copy with big integers rounded, as the generated parser would hand it over. */
function asParsed(value: Json): unknown {
  if (typeof value === "bigint") return Number(value);
  if (!Array.isArray(value) && !isJsonObject(value)) return value;
  const entries = Object.entries(value);
  const copy = Array.isArray(value)
    ? value.map(asParsed)
    : Object.fromEntries(entries.map(([key, item]) => [key, asParsed(item)]));
  for (const [key, item] of entries) if (typeof item === "bigint") keepDigits(copy, key, `${item}`);
  return copy;
}

/** Big integers that came through an upgrade keep their digits, as in the generated parser. */
function withDigits(value: Json): Json {
  if (typeof value !== "object" || value === null) return value;
  visitMembers(value, (holder, key, item) => {
    const digits = digitsOf(holder, key);
    if (digits !== undefined && item === Number(digits)) holder[key] = BigInt(digits);
  });
  return value;
}

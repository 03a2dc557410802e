import { additive, breaking, type Comparison, type Difference } from "./comparison.js";
import type { Signature } from "./surface.js";
import { printType } from "./type.js";

/** The exports that are no types, each with what happened to it. */
export function functionChanges(comparison: Comparison): [string, Difference][] {
  const { before, after } = comparison;
  const changes: [string, Difference][] = [];
  const accounted = new Set<string>();
  for (const [name, old] of before.functions) {
    const newName = after.functions.has(name) ? name : successorOf(comparison, name);
    if (newName === undefined) {
      changes.push([name, breaking("gone")]);
      continue;
    }
    accounted.add(newName);
    const current = after.functions.get(newName);
    if (old && current && !isSameSignature(comparison, old, current))
      changes.push([name, breaking(`${printSignature(old)} -> ${printSignature(current)}`)]);
  }
  for (const [name, signature] of after.functions)
    if (!accounted.has(name))
      changes.push([name, additive(signature ? "new function" : "new export")]);
  return changes;
}

/** The functions of a renamed type go with it, which needs no report of its own. */
function successorOf({ before, after, renames }: Comparison, name: string): string | undefined {
  return [...renames]
    .map(([old, current]) => name.replace(old, () => current))
    .find((each) => after.functions.has(each) && !before.functions.has(each));
}

function isSameSignature(comparison: Comparison, old: Signature, current: Signature): boolean {
  return (
    old.parameters.length === current.parameters.length &&
    old.parameters.every((each, at) => comparison.isSame(each, current.parameters[at] ?? each)) &&
    comparison.isSame(old.result, current.result)
  );
}

function printSignature({ parameters, result }: Signature): string {
  return `(${parameters.map(printType).join(", ")}): ${printType(result)}`;
}

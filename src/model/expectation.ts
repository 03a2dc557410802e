import { distinct } from "./collections.js";
import type { Json } from "./json.js";
import { wireKinds } from "./kinds.js";
import { resolve, type Model } from "./model.js";
import type { Constraint, Shape, TestedKind } from "./shape.js";
import { listed, quoted } from "./text.js";

// The words after "expected", shared by generated code and `verify`.

export function expectedKinds(kinds: readonly TestedKind[]): string {
  if (kinds.length === 0) return "nothing";
  return listed(
    kinds.map((kind) => (kind === "null" ? kind : `${/^[aeiou]/.test(kind) ? "an" : "a"} ${kind}`)),
  );
}

export function expectedValues(values: readonly Json[]): string {
  return values.length === 0 ? "nothing" : listed(values.map(quoted));
}

export function expectedShape(
  model: Model,
  shape: Shape,
  nameOf: (id: string) => string | undefined,
): string {
  const describe = (each: Shape): string[] => {
    const resolved = resolve(model, each);
    if (resolved.kind === "union") return resolved.members.flatMap(describe);
    if (resolved.kind === "enum" && !resolved.open)
      return resolved.members.map((member) => quoted(member.wire));
    const name = each.kind === "ref" ? nameOf(each.id) : undefined;
    if (name !== undefined) return [`a valid ${name}`];
    const kinds =
      resolved.kind === "number" && resolved.integer
        ? (["integer"] as const)
        : wireKinds(model, each);
    return kinds.map((kind) => (each.checks?.length ? `a valid ${kind}` : expectedKinds([kind])));
  };
  return listed(distinct(describe(shape))) || "nothing";
}

export function expectedOf(constraint: Constraint): string {
  switch (constraint.kind) {
    case "kinds":
      return expectedKinds(constraint.kinds);
    case "values":
      return expectedValues(constraint.values);
    case "any":
    case "one": {
      if (constraint.of.length === 0) return "nothing";
      const amount = constraint.kind === "one" ? "exactly" : "at least";
      const keys = constraint.of.map(requiredKeys);
      if (keys.every((each) => each !== undefined))
        return `${amount} one of the keys ${listed(keys)}`;
      return `a value that fits ${amount} one of ${constraint.of.length} alternatives`;
    }
    case "not": {
      const keys = requiredKeys(constraint.of);
      if (keys !== undefined) return `an object without ${keys}`;
      const simple = constraint.of.kind === "kinds" || constraint.of.kind === "values";
      return simple
        ? `anything but ${expectedOf(constraint.of)}`
        : "a value that the schema does not rule out";
    }
    case "contains": {
      const { min, max } = constraint;
      const amount = max === undefined ? `at least ${min}` : `${min} to ${max}`;
      return `an array with ${amount} of the elements that the schema asks for`;
    }
    case "limit":
    case "pattern":
    case "format":
    case "required":
    case "property":
    case "keys":
    case "properties":
    case "item":
    case "items":
    case "all":
    case "if":
    case "named":
    case "fits":
      return "a value that fits the schema";
  }
}

function requiredKeys(constraint: Constraint): string | undefined {
  const parts = constraint.kind === "all" ? constraint.of : [constraint];
  const keys = parts.flatMap((part) => (part.kind === "required" ? [quoted(part.key)] : []));
  const onlyKeys = parts.every((part) => part.kind === "required" || part.kind === "kinds");
  return onlyKeys && keys.length > 0 ? keys.join(" + ") : undefined;
}

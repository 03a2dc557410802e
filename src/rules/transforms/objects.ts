import { ruleNotice, type Origin } from "../../model/annotations.js";
import { groupBy } from "../../model/collections.js";
import { ALWAYS, anyOf, conditional, property, required } from "../../model/constraint.js";
import { problem } from "../../model/diagnostic.js";
import { spellingsOf } from "../../model/fields.js";
import { isInherited } from "../../model/json.js";
import { derivedId, isRepeatedKey, objectOf } from "../../model/model.js";
import { parsePath } from "../../model/selector.js";
import type { Constraint, Field, ObjectShape, Shape } from "../../model/shape.js";
import { listed, offerNames, quoted } from "../../model/text.js";
import { RuleError, type TransformContext } from "./context.js";

/** Moves the fields whose keys have a prefix into an object of their own. */
export function groupFields(
  context: TransformContext,
  object: ObjectShape,
  prefixes: Readonly<Record<string, string>>,
  origin: Origin,
): Partial<ObjectShape> {
  const longestFirst = Object.entries(prefixes).sort(([, a], [, b]) => b.length - a.length);
  const byGroup = groupBy(
    object.fields,
    (field) =>
      longestFirst.find(([, prefix]) => field.key.startsWith(prefix) && field.key !== prefix)?.[0],
  );
  const groups = Object.entries(prefixes).flatMap(([name, prefix]) => {
    const members = byGroup.get(name);
    const message = `${origin.selector}: No key starts with ${quoted(prefix)}, so the group ${quoted(name)} is empty. Correct the prefix, or remove the group.`;
    context.demand(message, members !== undefined, problem(message, origin.place));
    if (!members) return [];
    if (isInherited(name))
      throw new RuleError(`Every object inherits "${name}". Give the group another name.`);
    const fields = members.map((field) => ({
      ...field,
      stem: field.key.slice(prefix.length).replace(/^[_.-]+(?=.)/, ""),
    }));
    const { naming, ignoreCase } = object;
    const shape: Shape = { kind: "object", fields, naming, ignoreCase, unknownKeys: "strip" };
    const id = derivedId(context.current, `group ${name}`);
    return { name, origin, shape: context.define({ id, standsFor: [context.current], shape }) };
  });
  return groups.length > 0 ? { fields: byGroup.get(undefined) ?? [], groups } : {};
}

/** `unwrap`: replaces an object by the value at a path inside it. */
export function unwrap(
  context: TransformContext,
  shape: Shape,
  path: string,
  origin: Origin,
): Shape {
  const keys = parsePath(path) ?? [];
  const open = (outer: Shape, depth: number): Shape => {
    const key = keys[depth];
    if (key === undefined) return outer;
    if (typeof key !== "string")
      throw new RuleError('"unwrap" follows keys, not positions. End its path before the array.');
    const object = objectOf(context, outer);
    if (!object && depth === 0)
      return context.wrongKind('"unwrap"', "an object with fixed keys", outer);
    const known = object?.fields.map((each) => each.key) ?? [];
    const field = object?.fields.find((each) => each.key === key);
    if (!field)
      throw new RuleError(
        `"unwrap" finds no key ${quoted(key)} in the envelope.${offerNames(key, known)}`,
      );
    checkDroppable(field);
    const dropped = known.filter((other) => other !== key);
    if (dropped.length > 0) {
      const lost = listed(dropped.map(quoted), "and");
      const message = `"unwrap" drops ${lost}, which will not be written back. To keep them, use "flatten" instead.`;
      context.diagnostics.push(ruleNotice(origin, message));
    }
    dropped.push(...(object?.skipped ?? []));
    return { kind: "envelope", key, dropped, inner: open(field.shape, depth + 1) };
  };
  return open(shape, 0);
}

/** An envelope's key is no longer a field, so field rules on it would be lost. */
function checkDroppable(field: Field): void {
  const { aliases, writeKey, skip, omitNull, profiles, shape } = field;
  const settings = {
    aliases,
    writeKey,
    skip,
    omitNull,
    default: field.default,
    profiles,
    "as: repeated": isRepeatedKey(shape) || undefined,
  };
  const lost = Object.entries(settings).find(([, value]) => value !== undefined)?.[0];
  if (lost !== undefined)
    throw new RuleError(
      `"unwrap" leaves no field ${quoted(field.key)} for its "${lost}" to act on. Use "flatten" instead, or remove that rule.`,
    );
}

/** Extends a schema's checks on an object's keys to their `aliases`. */
export function checksWithAliases({ checks, fields }: ObjectShape): ObjectShape["checks"] {
  const renamed = fields.filter((field) => field.aliases?.length);
  const respell = (check: Constraint): Constraint => {
    switch (check.kind) {
      case "required":
      case "property": {
        const field = renamed.find(({ key }) => key === check.key);
        if (!field) return check;
        if (check.kind === "required") return anyOf(spellingsOf(field).map(required));
        return spellingsOf(field).reduceRight(
          (older, key) => conditional(required(key), property(key, check.then), older),
          ALWAYS,
        );
      }
      case "all":
      case "any":
      case "one":
        return { ...check, of: check.of.map(respell) };
      case "not":
        return { ...check, of: respell(check.of) };
      case "if":
        return {
          ...check,
          test: respell(check.test),
          then: respell(check.then),
          otherwise: respell(check.otherwise),
        };
      case "kinds":
      case "values":
      case "limit":
      case "pattern":
      case "format":
      case "keys":
      case "properties":
      case "item":
      case "items":
      case "contains":
      case "named":
      case "fits":
        return check;
    }
  };
  return renamed.length > 0 ? checks?.map(respell) : checks;
}

import { distinct, groupBy } from "../model/collections.js";
import { allOf, ALWAYS, hasKey, isAlways, isNever, itemsFrom, not } from "../model/constraint.js";
import { refuse } from "../model/diagnostic.js";
import type { Constraint, ItemSet, KeySet } from "../model/shape.js";
import { placeOf } from "./node.js";
import { branchesOf, dependentSchemas, type Schema } from "./schema.js";

// Which keys and elements count as evaluated is worked out here, so generated code keeps no tally.

const MAX_CONTRIBUTORS = 5000;

/** The part of `Constraints` that is needed here, declared to avoid an import cycle. */
interface Conditions {
  of(schema: Schema): Constraint;
  shared(schema: Schema): Constraint;
  ofOtherKeys(schema: Schema | undefined): Constraint;
  readonly exact: Conditions;
}

/** The schemas that apply to the same value as `root`, each with the condition under which it does. */
function contributors(root: Schema, constraints: Conditions): [Schema, Constraint][] {
  const found: [Schema, Constraint][] = [];
  const unconditional = new Set<Schema>();
  const visit = (schema: Schema, when: Constraint): void => {
    if (isNever(when) || unconditional.has(schema)) return;
    if (isAlways(when)) unconditional.add(schema);
    if (found.push([schema, when]) > MAX_CONTRIBUTORS) {
      refuse(
        `More than ${MAX_CONTRIBUTORS} combinations decide what is unevaluated here. Use "additionalProperties" or "items" instead.`,
        placeOf(root.node),
      );
    }
    const under = (part: Schema | undefined, test: Constraint): unknown =>
      part && visit(part, allOf([when, test]));
    for (const part of schema.all) visit(part, when);
    for (const branch of branchesOf(schema)) under(branch, constraints.shared(branch));
    for (const [key, part] of dependentSchemas(schema)) under(part, hasKey(key));
    if (!schema.condition) return;
    const test = constraints.exact.shared(schema.condition.if);
    under(schema.condition.if, test);
    under(schema.condition.then, test);
    under(schema.condition.else, not(test));
  };
  visit(root, ALWAYS);
  return found;
}

export function evaluatedKeys(root: Schema, constraints: Conditions): KeySet[] {
  const sets = [
    ...groupBy(contributors(root, constraints), ([, when]) => (isAlways(when) ? ALWAYS : when)),
  ].map(([when, parts]) => ({
    when,
    keys: distinct(parts.flatMap(([schema]) => [...schema.properties.keys()])),
    patterns: distinct(parts.flatMap(([schema]) => [...schema.patterns.keys()])),
    all: parts.some(
      ([schema]) =>
        schema.additional !== undefined ||
        (schema !== root && schema.unevaluatedProperties !== undefined),
    ),
  }));
  return sets.filter((set) => set.all || set.keys.length + set.patterns.length > 0);
}

export function unevaluatedProperties(root: Schema, constraints: Conditions): Constraint {
  const then = constraints.ofOtherKeys(root.unevaluatedProperties);
  const except = isAlways(then) ? [] : evaluatedKeys(root, constraints);
  return isAlways(then) || except.some((set) => set.all && isAlways(set.when))
    ? ALWAYS
    : { kind: "properties", except, then };
}

export function evaluatedItems(root: Schema, constraints: Conditions): ItemSet[] {
  return contributors(root, constraints).flatMap(([schema, when]): ItemSet[] => {
    const count =
      schema.items || (schema !== root && schema.unevaluatedItems)
        ? Infinity
        : schema.prefixItems.length;
    if (schema.contains?.evaluates)
      return [{ when, count, matching: constraints.shared(schema.contains.schema) }];
    return count > 0 ? [{ when, count }] : [];
  });
}

export function unevaluatedItems(root: Schema, constraints: Conditions): Constraint {
  const then = root.unevaluatedItems ? constraints.of(root.unevaluatedItems) : ALWAYS;
  const except = isAlways(then) ? [] : evaluatedItems(root, constraints);
  if (isAlways(then) || except.some((set) => set.count === Infinity && isAlways(set.when)))
    return ALWAYS;
  const count = fixedCount(except);
  return count === undefined ? { kind: "items", except, then } : itemsFrom(count, then);
}

/** How many leading elements are evaluated, unless that depends on the value. */
export function fixedCount(sets: readonly ItemSet[]): number | undefined {
  const isFixed = sets.every((set) => isAlways(set.when) && !set.matching);
  return isFixed ? Math.max(0, ...sets.map((set) => set.count)) : undefined;
}

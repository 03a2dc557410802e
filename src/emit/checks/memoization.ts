import { cached, present } from "../../model/collections.js";
import { partsOf } from "../../model/constraint.js";
import { definitionOf, type Model } from "../../model/model.js";
import type { Constraint } from "../../model/shape.js";
import { fitting, typeConstraint } from "./type-constraint.js";

/** How often a test may visit one value before its results are memoized. */
const MAX_VISITS = 32;

const analyses = new WeakMap<Model, Memoization>();

/**
 * Whether a named test must memoize its results: one that calls itself, or whose alternatives
 * multiply. Without that, nested unions would take exponential time.
 */
export function mustMemoize(model: Model, test: Constraint): boolean {
  const analysis = cached(analyses, model, () => new Memoization(model));
  analysis.visits(test);
  return analysis.memoized.has(keyOf(test) ?? "");
}

function keyOf(test: Constraint): string | undefined {
  if (test.kind === "named") return `named ${test.id}`;
  return test.kind === "fits" && test.shape.kind === "ref" ? `type ${test.shape.id}` : undefined;
}

class Memoization {
  readonly memoized = new Set<string>();
  private readonly known = new Map<string, number | "open">();
  private readonly model: Model;

  constructor(model: Model) {
    this.model = model;
  }

  /** The most times that one value is tested on the way, roughly. */
  visits(test: Constraint): number {
    const key = keyOf(test);
    if (key === undefined) return this.visitsWithin(test);
    const known = this.known.get(key);
    if (known === "open") this.memoized.add(key);
    if (known !== undefined) return known === "open" ? 1 : known;
    this.known.set(key, "open");
    const visits = this.visitsWithin(this.bodyOf(test));
    if (visits > MAX_VISITS) this.memoized.add(key);
    const result = this.memoized.has(key) ? 1 : Math.max(1, visits);
    this.known.set(key, result);
    return result;
  }

  private bodyOf(test: Constraint): Constraint {
    if (test.kind === "named")
      return present(this.model.constraints.get(test.id), test.id).constraint;
    return test.kind === "fits" && test.shape.kind === "ref"
      ? fitting(definitionOf(this.model, test.shape.id).shape)
      : test;
  }

  private visitsWithin(test: Constraint): number {
    if (keyOf(test) !== undefined) return this.visits(test);
    if (test.kind === "fits") return this.visits(typeConstraint(this.model, test.shape));
    // Different keys are different values.
    let [sum, apart] = [0, 0];
    const keys = new Set<string>();
    for (const part of partsOf(test)) {
      const visits = this.visits(part);
      if (test.kind === "all" && part.kind === "property" && !keys.has(part.key)) {
        keys.add(part.key);
        apart = Math.max(apart, visits);
      } else sum += visits;
    }
    return sum + apart;
  }
}

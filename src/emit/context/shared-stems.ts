// A shape at several sites has one function, or one table. It is named for all of those sites:
//
//   Issue.state, Pull.state: "open" | ...        ->  STATE_VALUES
//   Issue.author, Pull.merger: User | Bot        ->  decodeUserOrBot

import { append, cached, distinct, groupBy, sole } from "../../model/collections.js";
import { fingerprint, unwrapNullable, type Model, type TypeNames } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { edgesOf, rewrite } from "../../model/traverse.js";
import { pascal } from "../../model/words.js";
import { elementStem } from "./input.js";

const MAX_DESCRIPTION_LENGTH = 40;

interface Site {
  readonly shape: Shape;
  /** Its key, without the name of the type that has it. */
  readonly stem: string;
}

/** Gives the stem of a nameless shape, if it stands at several sites. */
export function sharedStems(model: Model, names: TypeNames): (shape: Shape) => string | undefined {
  const shared = [...sitesByShape(model)]
    .filter(([, sites]) => sites.length > 1)
    .map(([print, sites]) => {
      const keys = sites.map(({ stem }) => stem);
      const [commonest = []] = [...groupBy(keys, (key) => key).values()].sort(
        (a, b) => b.length - a.length,
      );
      return { print, sites, key: commonest[0] ?? "", hasOneKey: distinct(keys).length === 1 };
    });
  const byKey = groupBy(shared, ({ key }) => key);
  const stems = new Map<string, string>();
  for (const { print, sites, key, hasOneKey } of shared) {
    const isTelling =
      hasOneKey &&
      sites[0]?.shape.kind === "enum" &&
      key !== "" &&
      sole(byKey.get(key) ?? []) !== undefined;
    const description = sites[0] && !isTelling ? describe(sites[0].shape, names) : "";
    const fits = /^[A-Z]\w*$/.test(description) && description.length <= MAX_DESCRIPTION_LENGTH;
    const stem = fits ? description : key;
    if (stem !== "") stems.set(print, stem);
  }
  return (given) => {
    // A nullable enum has one table, with `null` in it.
    const shape = unwrapNullable(given);
    return stems.size > 0 && mayNeedName(shape) ? stems.get(printOf(shape)) : undefined;
  };
}

const prints = new WeakMap<Shape, string>();

/** The emitter moves checks out of a union or an enum, which must not change its name. */
function printOf(shape: Shape): string {
  const withoutChecks = (each: Shape): Shape => ({ ...each, checks: undefined });
  return cached(prints, shape, () =>
    fingerprint(hasMembers(shape) ? rewrite(shape, withoutChecks) : shape),
  );
}

function sitesByShape(model: Model): Map<string, Site[]> {
  const sites = new Map<string, Site[]>();
  const visit = (outer: Shape, outerStem: string): void => {
    for (const { shape, step } of edgesOf(outer)) {
      const key = typeof step === "string" ? pascal(step) : outerStem;
      const stem = step === null && key !== "" ? elementStem(key) : key;
      if (mayNeedName(shape)) append(sites, printOf(shape), { shape, stem });
      visit(shape, stem);
    }
  };
  for (const { shape } of model.definitions.values()) visit(shape, "");
  return sites;
}

const mayNeedName = (shape: Shape): boolean => shape.checks !== undefined || hasMembers(shape);

/** A nullable value is mapped in place, and leaves the naming to what it holds. */
function hasMembers(shape: Shape): boolean {
  if (shape.kind === "union") return shape.members.filter(({ kind }) => kind !== "null").length > 1;
  return shape.kind === "enum" || shape.kind === "tagged" || shape.kind === "tuple";
}

/** Such as `UserOrBot`, or `StringWithMaxLength20`. */
function describe(shape: Shape, names: TypeNames): string {
  const checks = (hasMembers(shape) ? [] : (shape.checks ?? [])).map((check) =>
    check.kind === "limit"
      ? `${pascal(check.name)}${/^m/.test(check.name) ? check.limit : ""}`
      : pascal(check.kind),
  );
  return describeType(shape, names) + (checks.length > 0 ? `With${checks.join("And")}` : "");
}

function describeType(shape: Shape, names: TypeNames): string {
  if (shape.kind === "ref") return names.get(shape.id) ?? "";
  if (shape.kind === "enum")
    return pascal(
      shape.members
        .slice(0, 3)
        .map(({ wire }) => String(wire))
        .join(" "),
    );
  const parts = edgesOf(shape).map((edge) => describeType(edge.shape, names));
  if (shape.kind === "union" || shape.kind === "tagged") return parts.join("Or");
  if (shape.kind === "converted" && shape.converter.origin === "builtIn")
    return pascal(shape.converter.name);
  return parts.join("") + pascal(shape.kind);
}

// A shape at several sites has one function, or one table. It is named for all of those sites:
//
//   Issue.assignee, Pull.assignee: User | Team   ->  decodeAssignee
//   Issue.author, Pull.merger: User | Bot        ->  decodeUserOrBot

import { append, distinct, groupBy, sole } from "../../model/collections.js";
import { fingerprint, type Model, type TypeNames } from "../../model/model.js";
import type { Shape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { pascal } from "../../model/words.js";
import { elementStem } from "./input.js";

const MAX_DESCRIPTION_LENGTH = 40;

interface Site {
  readonly shape: Shape;
  /** Its key, without the name of the type that has it. */
  readonly stem: string;
}

/** The stem of each nameless shape that stands at several sites. */
export function sharedStems(model: Model, names: TypeNames): Map<Shape, string> {
  const shared = [...sitesByShape(model).values()]
    .filter((sites) => sites.length > 1)
    .map((sites) => {
      const keys = sites.map(({ stem }) => stem);
      const [commonest = []] = [...groupBy(keys, (key) => key).values()].sort(
        (a, b) => b.length - a.length,
      );
      return { sites, key: commonest[0] ?? "", hasOneKey: distinct(keys).length === 1 };
    });
  const byKey = groupBy(shared, ({ key }) => key);
  const stems = new Map<Shape, string>();
  for (const { sites, key, hasOneKey } of shared) {
    const isTelling = hasOneKey && key !== "" && sole(byKey.get(key) ?? []) !== undefined;
    const description = sites[0] && !isTelling ? describe(sites[0].shape, names) : "";
    const fits = /^[A-Z]\w*$/.test(description) && description.length <= MAX_DESCRIPTION_LENGTH;
    const stem = fits ? description : key;
    if (stem !== "") for (const { shape } of sites) stems.set(shape, stem);
  }
  return stems;
}

function sitesByShape(model: Model): Map<string, Site[]> {
  const sites = new Map<string, Site[]>();
  const visit = (outer: Shape, outerStem: string): void => {
    for (const { shape, step } of edgesOf(outer)) {
      const key = typeof step === "string" ? pascal(step) : outerStem;
      const stem = step === null && key !== "" ? elementStem(key) : key;
      if (mayNeedName(shape)) append(sites, fingerprint(shape), { shape, stem });
      visit(shape, stem);
    }
  };
  for (const { shape } of model.definitions.values()) visit(shape, "");
  return sites;
}

/** A nullable value is mapped in place, and leaves the naming to what it holds. */
function mayNeedName(shape: Shape): boolean {
  if (shape.kind === "union") return shape.members.filter(({ kind }) => kind !== "null").length > 1;
  return shape.kind === "enum" || shape.kind === "tagged" || shape.kind === "tuple";
}

function describe(shape: Shape, names: TypeNames): string {
  if (shape.kind === "ref") return names.get(shape.id) ?? "";
  if (shape.kind === "enum")
    return pascal(
      shape.members
        .slice(0, 3)
        .map(({ wire }) => String(wire))
        .join(" "),
    );
  const parts = edgesOf(shape).map((edge) => describe(edge.shape, names));
  if (shape.kind === "union" || shape.kind === "tagged") return parts.join("Or");
  if (shape.kind === "converted" && shape.converter.origin === "builtIn")
    return pascal(shape.converter.name);
  return parts.join("") + pascal(shape.kind);
}

import { concatMap, distinct, present } from "../model/collections.js";
import { kinds as kindTest, required } from "../model/constraint.js";
import { NULL, unionOf } from "../model/model.js";
import type { Constraint, Shape } from "../model/shape.js";
import type { Builder } from "./builder.js";
import {
  EVERY_KIND,
  flattenAllOf,
  impliedKinds,
  intersect,
  kindsOf,
  ownKinds,
  valuesOf,
  type Conjunction,
  type Kinds,
} from "./conjunction.js";
import { checked } from "./constraints.js";
import { discriminate } from "./discriminators.js";
import { placeOf } from "./node.js";
import {
  describesArray,
  hasStructure,
  restrictsValue,
  target,
  type Choice,
  type Schema,
} from "./schema.js";

/** Choices within one value multiply. Past this many variants, further ones stay checks. */
const MAX_VARIANTS = 32;

export function openChoices({ parts, made }: Conjunction): Choice[] {
  return concatMap(parts, (part) => part.choices).filter((choice) => !made.includes(choice));
}

/** A union for the first `oneOf` or `anyOf` that tells types apart, if there is one. */
export function choiceShape(builder: Builder, conjunction: Conjunction): Shape | undefined {
  const open = openChoices(conjunction);
  if (open.length === 0) return undefined;
  const { parts, fanOut, made } = conjunction;
  const own = intersect(parts.map(ownKinds));
  const isAffordable = ({ branches }: Choice): boolean =>
    fanOut === 1 || fanOut * branches.length <= MAX_VARIANTS;
  const choice = open.find(
    (each) => isAffordable(each) && tellsTypesApart(builder, each, parts, own),
  );
  if (!choice) return undefined;

  const holder = present(
    parts.find((part) => part.choices.includes(choice)),
    "holder of a choice",
  );
  const { discriminator } = holder;
  const unite = (members: readonly Shape[]): Shape =>
    (discriminator && discriminate(builder, discriminator, choice, members, parts)) ??
    plainUnion(holder, choice, members);
  const wider = choice.branches.filter((branch) => !isWithin(builder, branch, own));
  const standsAlone =
    made.length === 0 &&
    open.length === 1 &&
    parts.every(
      (part) => !hasStructure(part) && part.required.every((key) => key === discriminator?.key),
    );
  const isTypedName = (branch: Schema): boolean =>
    target(branch).isNamed && kindsOf(branch) !== EVERY_KIND;
  if (!standsAlone || !wider.every(isTypedName))
    return unite(
      choice.branches.map((branch) => mergedMember(builder, conjunction, choice, branch)),
    );

  // The parts only add checks, so the members can stay the named types that they are.
  const union = unite(
    choice.branches.map((branch) => {
      const member = builder.shapeOf([branch], conjunction.maybe);
      const isTypedHere = own !== EVERY_KIND && kindsOf(branch) === EVERY_KIND;
      return isTypedHere ? { ...member, ruledOut: [] } : member;
    }),
  );
  const checks = [
    ...(wider.length > 0 ? [kindTest(...own)] : []),
    ...parts.flatMap((part) => checksBeside(builder, part, union)),
  ];
  return checked(union, checks);
}

function plainUnion({ node }: Schema, { kind }: Choice, members: readonly Shape[]): Shape {
  if (kind === "anyOf") return unionOf(members, "all");
  const union = unionOf(members, "only");
  return union.kind === "union" ? { locate: () => placeOf(node, kind), ...union } : union;
}

function isWithin({ impliedTypes }: Builder, branch: Schema, kinds: Kinds): boolean {
  const isImplied = kindsOf(branch) === EVERY_KIND && impliedTypes;
  const own = isImplied ? impliedKinds(flattenAllOf([branch])) : kindsOf(branch);
  return [...own].every((kind) => kinds.has(kind));
}

/** A branch, merged with the keywords beside its `oneOf` or `anyOf`. */
function mergedMember(
  builder: Builder,
  { given, parts, maybe, made, fanOut }: Conjunction,
  choice: Choice,
  branch: Schema,
): Shape {
  const added = flattenAllOf([branch]);
  const member = builder.merged({
    given: [...given, branch],
    parts: distinct([...parts, ...added]),
    maybe,
    made: [...made, choice],
    fanOut: fanOut * choice.branches.length,
  });
  const addsNull =
    added.some((part) => part.nullable) &&
    kindsOf(branch).has("null") &&
    parts.every((part) => ownKinds(part).has("null"));
  return addsNull ? unionOf([member, NULL]) : member;
}

function checksBeside({ constraints }: Builder, part: Schema, union: Shape): Constraint[] {
  return [
    ...constraints.checksOf(part),
    ...(union.kind === "tagged" ? [] : part.required.map(required)),
    ...constraints.unevaluatedOf(part),
  ];
}

/** A choice that only narrows what the parts declare, such as which key is required, is a check. */
function tellsTypesApart(
  builder: Builder,
  { kind, branches }: Choice,
  parts: readonly Schema[],
  own: Kinds,
): boolean {
  const admitsAnything = (branch: Schema): boolean =>
    flattenAllOf([branch]).every((part) => !restrictsValue(part) && part.choices.length === 0);
  if (valuesOf(parts) || (kind === "anyOf" && branches.some(admitsAnything))) return false;
  const hasFields = parts.some((part) => part.properties.size > 0);
  const kinds = own === EVERY_KIND && hasFields && builder.impliedTypes ? impliedKinds(parts) : own;
  const tellsFields = (part: Schema): boolean =>
    [...part.properties].some(
      ([key, schema]) =>
        !parts.some((other) => other.properties.has(key)) ||
        flattenAllOf([schema]).some((each) => each.values),
    );
  const tells = (part: Schema): boolean =>
    [...kinds].some((each) => !ownKinds(part).has(each)) ||
    part.values !== undefined ||
    part.format !== undefined ||
    describesArray(part) ||
    (hasFields ? tellsFields(part) : hasStructure(part)) ||
    part.choices.some((inner) => tellsTypesApart(builder, inner, parts, own));
  return flattenAllOf(branches).some(tells);
}

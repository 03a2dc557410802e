import { distinct } from "../model/collections.js";
import { isAlways, kinds as kindTest } from "../model/constraint.js";
import { isScalar, type Scalar } from "../model/json.js";
import { NULL, unionOf, withChecks } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import type { Builder } from "./builder.js";
import {
  EVERY_KIND,
  impliedKinds,
  intersect,
  kindsOf,
  ownKinds,
  schemasForKey,
  spread,
  valuesOf,
  type Conjunction,
  type Kinds,
} from "./conjunction.js";
import { required } from "./constraints.js";
import { unevaluatedItems, unevaluatedProperties } from "./evaluated.js";
import {
  describesArray,
  hasStructure,
  saysSomething,
  target,
  type Choice,
  type Discriminator,
  type Schema,
} from "./schema.js";
import { definedAs } from "./titles.js";

/** Choices within one value multiply. Past this many variants, further ones stay checks. */
const MOST_VARIANTS = 32;

export function openChoices({ parts, made }: Conjunction): Choice[] {
  return parts.flatMap((part) => part.choices).filter((choice) => !made.includes(choice));
}

/** A union for the first `oneOf` or `anyOf` that tells types apart, if there is one. */
export function choiceShape(
  builder: Builder,
  conjunction: Conjunction,
  given: readonly Schema[],
): Shape | undefined {
  const { parts, fanOut, made } = conjunction;
  const own = intersect(parts.map(ownKinds));
  const open = openChoices(conjunction);
  const telling = open.filter((each) => tellsTypesApart(builder, each, parts, own));
  const choice = telling.find(
    (each) => fanOut === 1 || fanOut * each.branches.length <= MOST_VARIANTS,
  );
  if (!choice) return undefined;

  // Where the parts only add checks, the members can stay the named types that they are.
  const discriminator = parts.find((part) => part.choices.includes(choice))?.discriminator;
  const branchKinds = (branch: Schema): Kinds =>
    kindsOf(branch) === EVERY_KIND && builder.options.impliedTypes
      ? impliedKinds(spread([branch]))
      : kindsOf(branch);
  const standsAlone =
    made.length === 0 &&
    open.length === 1 &&
    !parts.some(hasStructure) &&
    parts.every((part) => part.required.every((key) => key === discriminator?.key));
  const isWithinKinds = (branch: Schema): boolean =>
    [...branchKinds(branch)].every((kind) => own.has(kind));
  const isPlain =
    standsAlone &&
    choice.branches.every(
      (branch) =>
        isWithinKinds(branch) || (target(branch).isNamed && kindsOf(branch) !== EVERY_KIND),
    );

  const members = choice.branches.map((branch) => {
    if (isPlain) return builder.shapeOf([branch], conjunction.maybe);
    const narrowed = {
      ...conjunction,
      parts: distinct([...parts, ...spread([branch])]),
      made: [...made, choice],
      fanOut: fanOut * choice.branches.length,
    };
    const member = builder.merged(narrowed, [...given, branch]);
    return spread([branch]).some((part) => part.nullable) &&
      kindsOf(branch).has("null") &&
      own.has("null")
      ? unionOf([member, NULL])
      : member;
  });
  const union =
    (discriminator && discriminate(builder, discriminator, choice, members, parts)) ??
    unionOf(members, choice.kind === "oneOf" ? "only" : "all");
  if (!isPlain) return union;
  const { constraints } = builder;
  const checks = [
    ...(choice.branches.every(isWithinKinds) ? [] : [kindTest(...own)]),
    ...parts.flatMap((part) => [
      ...constraints.checksOf(part),
      ...(union.kind === "tagged" ? [] : part.required.map(required)),
      unevaluatedProperties(part, constraints),
      unevaluatedItems(part, constraints),
    ]),
  ];
  return withChecks(
    union,
    checks.filter((check) => !isAlways(check)),
  );
}

/** A choice that only narrows what the parts declare, such as which key is required, is a check. */
function tellsTypesApart(
  builder: Builder,
  { kind, branches }: Choice,
  parts: readonly Schema[],
  own: Kinds,
): boolean {
  if (
    valuesOf(parts) ||
    (kind === "anyOf" &&
      branches.some((branch) =>
        spread([branch]).every((part) => !saysSomething(part) && part.choices.length === 0),
      ))
  )
    return false;
  const hasFields = parts.some((part) => part.properties.size > 0);
  const kinds =
    own === EVERY_KIND && hasFields && builder.options.impliedTypes ? impliedKinds(parts) : own;
  const tellsFields = (part: Schema): boolean =>
    [...part.properties].some(
      ([key, schema]) =>
        !parts.some((other) => other.properties.has(key)) ||
        spread([schema]).some((each) => each.values),
    );
  const tells = (part: Schema): boolean =>
    [...kinds].some((each) => !ownKinds(part).has(each)) ||
    part.values !== undefined ||
    part.format !== undefined ||
    describesArray(part) ||
    (hasFields ? tellsFields(part) : hasStructure(part)) ||
    part.choices.some((inner) => tellsTypesApart(builder, inner, parts, own));
  return spread(branches).some(tells);
}

function discriminate(
  builder: Builder,
  { key, mapping }: Discriminator,
  { branches }: Choice,
  members: readonly Shape[],
  parts: readonly Schema[],
): Shape | undefined {
  const isNull = (branch: Schema): boolean => [...kindsOf(branch)].every((kind) => kind === "null");
  const declared = branches.map((branch) =>
    valuesOf(spread(schemasForKey([...parts, ...spread([branch])], key)))?.filter(isScalar),
  );
  const allDeclared = declared.flatMap((tags) => tags ?? []);
  // An enum that the variants inherit lists every tag, and so picks none.
  const areOwn = distinct(allDeclared).length === allDeclared.length;
  const variants = branches.flatMap((branch, index) => {
    const shape = members[index];
    if (!shape || isNull(branch)) return [];
    const mapped = [...mapping]
      .filter(([, schema]) => schema === target(branch) || schema === branch)
      .map(([tag]) => tag);
    const names = mapped.length > 0 ? mapped : [definedAs(target(branch)) ?? []].flat();
    const tags: readonly Scalar[] = (areOwn && declared[index]) || names;
    return [{ tags, shape }];
  });
  if (variants.some((variant) => variant.tags.length === 0)) {
    for (const part of parts) if (part.discriminator) builder.undiscriminated.add(part);
    return undefined;
  }
  for (const variant of variants) builder.discriminated.push({ ...variant, key });
  const tagged: Shape = { kind: "tagged", key, variants };
  return branches.some(isNull) ? unionOf([tagged, NULL]) : tagged;
}

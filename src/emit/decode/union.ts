import { allOf, anyOf, kinds, NEVER, otherProperties, required } from "../../model/constraint.js";
import { expectedShape } from "../../model/expectation.js";
import { isRequired, knownKeys, spellingsOf, wireFieldsOf } from "../../model/fields.js";
import { contested, wireKinds } from "../../model/kinds.js";
import { objectOf, resolve } from "../../model/model.js";
import type { Shape, UnionShape } from "../../model/shape.js";
import { declaredKeys } from "../../model/variants.js";
import { assertAll } from "../checks/assert.js";
import { liftChecks } from "../checks/lift.js";
import { fits, test } from "../checks/test.js";
import type { Context } from "../context/context.js";
import { VALUE, type Slot } from "../context/slot.js";
import { asConst } from "../shared/tables.js";
import { mergedMembers, onlyOnce } from "../shared/variants.js";
import {
  and,
  array,
  id,
  literal,
  member,
  negate,
  or,
  ternary,
  TRUE,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { constant, returns, run, when, type Block, type Statement } from "../syntax/statement.js";

/** Picks a member by its JSON kind where that tells, and by testing the value where it does not. */
export function unionBody(context: Context, shape: UnionShape, slot: Slot): Block {
  const { model } = context;
  const rivals = contested(shape.members, (each) => wireKinds(model, each));
  const expected = literal(expectedShape(model, shape, (each) => context.nameOf(each)));
  const isKindOf = (each: Shape): Expr => test(context, kinds(...wireKinds(model, each)), slot);
  const branch = (each: Shape): Block => {
    const isMeant = isKindOf(each);
    const { checks, bare } = liftChecks(context, each);
    return when(isMeant, [
      ...assertAll(context, checks, slot),
      returns(context.decode(bare, slot)),
    ]);
  };

  const plain = shape.members.filter((each) => !rivals.has(each));
  const asTheyAre = plain.filter(isReadAsItIs);
  const body: Statement[] = [
    ...when(or(...asTheyAre.map(isKindOf)), [returns(VALUE)]),
    ...plain.filter((each) => !isReadAsItIs(each)).flatMap(branch),
  ];

  const guard = (each: Shape): Expr =>
    (shape.choice === "keys" ? hasOwnKeys(context, each, slot) : undefined) ??
    fits(context, each, slot);
  const chosen = (condition: Expr, each: Shape): Block =>
    when(condition, [returns(context.decode(each, slot))]);
  const tested = [...rivals];
  if (shape.choice === "only" && tested.length > 0) {
    body.push(
      constant("matches", array(tested.map(guard))),
      run(context.call("checkSingleMatch", id("matches"), VALUE)),
    );
    body.push(...tested.flatMap((each, index) => chosen(member(id("matches"), index), each)));
  } else {
    const merged = shape.choice === "all" ? mergedMembers(context, tested) : [];
    for (const each of tested.filter((other) => !merged.includes(other))) {
      body.push(...chosen(and(guard(each), wouldLoseKeys(context, shape, each, slot)), each));
    }
    const [only] = merged;
    if (merged.length > 1) {
      const results = merged.map((each) =>
        ternary(guard(each), context.decode(each, slot), UNDEFINED),
      );
      return [
        ...body,
        returns(
          onlyOnce(
            context,
            merged,
            slot,
            context.call(
              "combine",
              VALUE,
              expected,
              withoutDeclared(context, merged, array(results)),
            ),
          ),
        ),
      ];
    }
    if (only) body.push(...chosen(guard(only), only));
  }
  const end = body.findIndex((statement) => statement.kind === "return");
  return end >= 0
    ? body.slice(0, end + 1)
    : [...body, returns(context.call("fail", expected, VALUE))];
}

/** A key that one fitting member declares is no extra key of another. */
function withoutDeclared(context: Context, members: readonly Shape[], results: Expr): Expr {
  const objects = members.map((each) => objectOf(context.model, each));
  const [extraName] = objects.flatMap((each) => (each?.extra && each.extraName) ?? []);
  if (extraName === undefined) return results;
  const keys = objects.map((each) => (each ? knownKeys(context.model, each) : []));
  return context.call(
    "withoutDeclared",
    literal(extraName),
    context.constant("declared keys", asConst(literal(keys))),
    results,
  );
}

function isReadAsItIs(shape: Shape): boolean {
  return (
    !shape.checks &&
    (["string", "boolean", "null"].includes(shape.kind) ||
      (shape.kind === "number" && !shape.integer))
  );
}

/** Beside objects that may fit too, a map is chosen only where they would not keep every key. */
function wouldLoseKeys(context: Context, union: UnionShape, shape: Shape, slot: Slot): Expr {
  const objects = union.members.filter((each) => objectOf(context.model, each));
  if (
    union.choice !== "all" ||
    objects.length === 0 ||
    resolve(context.model, shape).kind !== "map"
  )
    return TRUE;
  const keys = declaredKeys(context.model, objects, (field) => field.key);
  return negate(
    and(
      or(...objects.map((each) => fits(context, each, slot))),
      test(context, otherProperties(keys, [], NEVER), slot),
    ),
  );
}

function hasOwnKeys(context: Context, shape: Shape, slot: Slot): Expr | undefined {
  const variant = objectOf(context.model, shape);
  if (!variant || variant.ignoreCase) return undefined;
  const fields = wireFieldsOf(context.model, variant).filter(isRequired);
  const spellings = fields.map((field) => anyOf(spellingsOf(field).map(required)));
  return test(context, allOf([kinds("object"), ...spellings]), slot);
}

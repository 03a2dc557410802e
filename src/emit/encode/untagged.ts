import { distinct } from "../../model/collections.js";
import { NEVER, otherProperties } from "../../model/constraint.js";
import { expectedShape } from "../../model/expectation.js";
import { contested, valueKinds, type ValueKind } from "../../model/kinds.js";
import { resolve } from "../../model/model.js";
import type { Shape, TaggedShape, UnionShape } from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { objectsOf, propertyNames } from "../../model/variants.js";
import { testInside } from "../checks/functions.js";
import { isKind } from "../checks/subject.js";
import { fitting } from "../checks/wire-guard.js";
import { Context } from "../context/context.js";
import type { Output } from "../context/slot.js";
import { typeOf, UNKNOWN_TYPE } from "../shared/types.js";
import { mergedMembers, onlyOnce } from "../shared/variants.js";
import {
  and,
  array,
  binary,
  call,
  cast,
  literal,
  negate,
  or,
  ternary,
  TRUE,
  UNDEFINED,
  type Expr,
} from "../syntax/expression.js";
import { returns, when, type Block, type Statement } from "../syntax/statement.js";
import type { Write } from "./tagged.js";
import { findTelling, inTestingOrder, withoutLesserTwins } from "./telling.js";
import { valueSide } from "./value-guard.js";

/** The statements that find the member of a union without a tag, and write the value as that. */
export class UntaggedUnion {
  private readonly context: Context;
  private readonly shape: UnionShape | TaggedShape;
  private readonly slot: Output;
  private readonly write: Write;
  private readonly members: readonly Shape[];
  private readonly rivals: ReadonlySet<Shape>;
  /** The members of an `anyOf` that a value may be all at once: none, or several. */
  private readonly merged: readonly Shape[];

  constructor(context: Context, shape: UnionShape | TaggedShape, slot: Output, write: Write) {
    this.context = context;
    this.shape = shape;
    this.slot = slot;
    this.write = write;
    const given = edgesOf(shape).map((edge) => edge.shape);
    this.members = inTestingOrder(context, withoutLesserTwins(context.model, given));
    this.rivals = contested(this.members, (each) => this.kindsOf(each));
    const mayMerge = shape.kind === "union" && shape.choice === "all";
    const merged = mayMerge ? mergedMembers(context, [...this.rivals]) : [];
    this.merged = merged.length > 1 ? merged : [];
  }

  body(): Block {
    const scalars = this.plainScalars();
    const others = this.members.filter(
      (each) => !scalars.includes(each) && !this.merged.includes(each),
    );
    const isNarrowed =
      this.merged.length === 0 && !this.members.some((each) => this.kindsOf(each).includes("any"));
    return [...this.writeScalars(scalars), ...this.writeInTurn(others, isNarrowed)];
  }

  /** Scalars that are written as they are need no telling apart, beyond their kind. */
  private plainScalars(): Shape[] {
    const isScalar = (each: Shape): boolean =>
      this.context.traits.isUnchanged(each) &&
      this.kindsOf(each).every((kind) => !["array", "object", "any"].includes(kind));
    const taken = this.members
      .filter((each) => !isScalar(each))
      .flatMap((each) => this.kindsOf(each));
    return this.members.filter(
      (each) => isScalar(each) && this.kindsOf(each).every((kind) => !taken.includes(kind)),
    );
  }

  private writeScalars(scalars: readonly Shape[]): Block {
    const { value } = this.slot;
    const kinds = distinct(scalars.flatMap((each) => this.kindsOf(each)));
    return [
      ...when(this.isOfKind(kinds.filter((kind) => kind !== "number")), [returns(value)]),
      ...(kinds.includes("number")
        ? when(this.isOfKind(["number"]), [returns(this.context.call("finite", value))])
        : []),
    ];
  }

  /** The compiler follows `typeof`, `instanceof` and `in`, but not our own tests: then values are cast. */
  private writeInTurn(members: readonly Shape[], startsNarrowed: boolean): Block {
    const { value } = this.slot;
    const body: Statement[] = [];
    let isNarrowed = startsNarrowed;
    let knowsObjects = false;
    const written = (each: Shape): Statement =>
      returns(this.write(each, isNarrowed ? value : this.asMember(each)));

    for (let later = members; later[0];) {
      const mayTell: boolean = later.length > 1 && (isNarrowed || knowsObjects);
      const telling = mayTell ? findTelling(this.context.model, later) : undefined;
      const each = telling?.member ?? later[0];
      const kinds = this.kindsOf(each);
      later = later.filter((other) => other !== each);
      if (later.length + this.merged.length === 0) return [...body, written(each)];
      if (telling) {
        body.push(
          ...when(and(...telling.names.map((name) => binary("in", literal(name), value))), [
            written(each),
          ]),
        );
        // That one of several properties is missing tells the compiler nothing.
        isNarrowed &&= telling.names.length === 1;
        knowsObjects = true;
      } else if (isNarrowed && !this.rivals.has(each) && !kinds.includes("object")) {
        body.push(...when(this.isOfKind(kinds), [written(each)]));
      } else {
        isNarrowed = false;
        const guard = this.guardOf(each, later);
        // Where the kind alone is tested, no value of that kind is left.
        if (guard.flat === this.isOfKind(kinds).flat)
          later = later.filter((other) =>
            this.kindsOf(other).some((kind) => !kinds.includes(kind)),
          );
        if (guard === TRUE || later.length + this.merged.length === 0)
          return [...body, written(each)];
        body.push(...when(guard, [written(each)]));
      }
    }
    return this.merged.length > 0 ? [...body, returns(this.writeMerged())] : body;
  }

  private writeMerged(): Expr {
    const { context, merged, slot } = this;
    const expected = literal(expectedShape(context.model, this.shape, (id) => context.nameOf(id)));
    const results = merged.map((each) =>
      ternary(this.holds(each, false), this.write(each, this.asMember(each)), UNDEFINED),
    );
    const combine = `${context.helper("combine").flat}<Json>`;
    return onlyOnce(context, merged, slot, call(combine, slot.value, expected, array(results)));
  }

  private guardOf(member: Shape, later: readonly Shape[]): Expr {
    const { model, traits } = this.context;
    // An instance of the user's class would pass for a map.
    const mayBeUsers = resolve(model, member).kind === "map" && later.some(traits.hasUserValues);
    const mayBeMerged = this.merged.length > 0 && this.kindsOf(member).includes("object");
    return and(
      this.holds(member, true),
      mayBeUsers ? this.context.call("isPlainObject", this.slot.value) : TRUE,
      mayBeMerged ? negate(this.isMergedValue()) : TRUE,
    );
  }

  private isMergedValue(): Expr {
    const { context, merged, slot } = this;
    const names = merged
      .flatMap((each) => objectsOf(context.model, each))
      .flatMap((each) => propertyNames(context.model, each));
    return and(
      or(...merged.map((each) => this.holds(each, false))),
      testInside(context, otherProperties(distinct(names), [], NEVER), {
        value: slot.value,
        place: `${slot.place}Properties`,
      }),
    );
  }

  private holds(member: Shape, exact: boolean): Expr {
    const { context, slot } = this;
    return testInside(context, fitting(member), {
      value: slot.value,
      place: context.placeOf(member, slot.place),
      side: valueSide(context.model, exact),
      given: [slot.value],
    });
  }

  private asMember(member: Shape): Expr {
    const { context, slot } = this;
    const isUsers =
      resolve(context.model, member).kind === "converted" && context.traits.hasUserValues(member);
    // To the compiler, a test for an object may have ruled the user's class out.
    const value = isUsers && this.merged.length > 0 ? cast(slot.value, UNKNOWN_TYPE) : slot.value;
    return cast(value, typeOf(context, member));
  }

  private isOfKind(kinds: readonly ValueKind[]): Expr {
    const {
      context,
      slot: { value },
    } = this;
    const isOf = (kind: ValueKind): Expr => {
      if (kind === "any") return TRUE;
      return kind === "array" && context.options.readonly
        ? context.call("isArray", value)
        : isKind(context, kind, { value });
    };
    return or(...kinds.map(isOf));
  }

  private kindsOf(member: Shape): readonly ValueKind[] {
    return valueKinds(this.context.model, member);
  }
}

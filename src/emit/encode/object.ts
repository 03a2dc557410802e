import { present } from "../../model/collections.js";
import { isMasked } from "../../model/fields.js";
import { isInherited } from "../../model/json.js";
import {
  isMapped,
  isNullable,
  isRepeatedKey,
  objectOf,
  unwrapNullable,
} from "../../model/model.js";
import type { Field, ObjectShape, Shape, Writing } from "../../model/shape.js";
import { propertyNames } from "../../model/variants.js";
import { writingOf, writtenKeys } from "../../model/writing.js";
import type { EmitContext } from "../context/context.js";
import { fieldStem, JSON_OBJECT, VALUE, type WriteInput } from "../context/input.js";
import { keyOf } from "../shared/access.js";
import { extended } from "../shared/extend.js";
import { inParts } from "../shared/parts.js";
import { valueList } from "../shared/tables.js";
import {
  flattened,
  isOptionalProperty,
  nameOfField,
  requiredNames,
  typeOf,
} from "../shared/types.js";
import {
  and,
  cast,
  entry,
  isAbsent,
  isNull,
  literal,
  member,
  negate,
  or,
  plainArrow,
  spread,
  ternary,
  TRUE,
  type Entry,
  type Expr,
} from "../syntax/expression.js";
import {
  assign,
  constant,
  returns,
  run,
  when,
  type Block,
  type Statement,
} from "../syntax/statement.js";
import { encodeMap, mapItems } from "./collections.js";
import { maskDynamicKeys } from "./masking.js";
import { columnSource, encodeTable } from "./table.js";

const MASK = "***";

/** The statements of an object's encoder. Its required keys are built as one literal. */
export function writeObject(
  context: EmitContext,
  shape: ObjectShape,
  input: WriteInput,
  expand = true,
): Block {
  const part = (inner: Shape, value: Expr): Expr =>
    asJsonObject(context, inner, context.encode(inner, { ...input, value }));
  const base = shape.base && part(shape.base, input.value);
  const entries: Entry[] = [];
  const after: Statement[] = [];
  const tables: Statement[] = [];
  const keys = writtenKeys(shape.fields, input.profile);

  for (const field of shape.fields) {
    const writing = writingOf(field, input.profile);
    if (writing.skip === "write") continue;
    const key = present(keys.get(field), "written key");
    const source = sourceOf(context, field, writing, input.value);
    const output: WriteInput = {
      value: source.value,
      key: literal(key),
      stem: fieldStem(input.stem, field.key),
      profile: input.profile,
    };
    const store = (json: Expr): Statement =>
      isInherited(key)
        ? run(context.call("put", JSON_OBJECT, literal(key), json))
        : assign(keyOf(context, JSON_OBJECT, key), json);
    const table = unwrapNullable(source.shape);
    const discreetly = (write: (output: WriteInput) => Expr): Expr =>
      isMasked(field) && context.traits.canFailToWrite(source.shape)
        ? context.call(
            "secretly",
            source.value,
            plainArrow(["value"], write({ ...output, value: VALUE })),
          )
        : write(output);
    if (!writing.mask && table.kind === "table") {
      const parent = columnSource(context, shape, table, input);
      const json = discreetly((each) => {
        const rows = encodeTable(context, table, each, parent);
        return table === source.shape ? rows : ternary(isNull(each.value), literal(null), rows);
      });
      tables.push(...when(source.isThere, [store(json)]));
    } else if (!writing.mask && isRepeatedKey(source.shape)) {
      const { item } = source.shape;
      const items = discreetly((each) => mapItems(context, item, each));
      const put = context.call("putRepeated", JSON_OBJECT, literal(key), items);
      after.push(...when(source.isThere, [run(put)]));
    } else {
      const json = writing.mask
        ? literal(MASK)
        : discreetly((each) => context.encode(source.shape, each));
      const otherwise = source.nullOtherwise && !writing.mask ? [store(literal(null))] : [];
      if (source.isThere === TRUE) entries.push(entry(key, json));
      else after.push(...when(source.isThere, [store(json)], otherwise));
    }
  }
  entries.push(
    ...(shape.groups ?? []).map((group) =>
      spread(part(group.shape, member(input.value, group.name))),
    ),
  );
  after.push(...tables, ...writeExtra(context, shape, input));
  if (after.length === 0) return [returns(extended(base, entries), expand)];
  return [
    constant("json", extended(base, entries), context.helperType("JsonObject"), true),
    ...inParts(context, after),
    returns(JSON_OBJECT),
  ];
}

/** Exported encoders promise no more than `Json`, which cannot be spread. */
function asJsonObject(context: EmitContext, shape: Shape, json: Expr): Expr {
  return shape.kind === "ref" && isMapped(context.model, shape.id, "write")
    ? cast(json, context.helperType("JsonObject"))
    : json;
}

interface Source {
  readonly value: Expr;
  /** What is left of the field's shape where `isThere` holds. */
  readonly shape: Shape;
  readonly isThere: Expr;
  readonly nullOtherwise?: boolean;
}

function sourceOf(context: EmitContext, field: Field, writing: Writing, owner: Expr): Source {
  if (field.flatten) {
    const { shape, partial } = flattened(field);
    if (!partial) return { value: owner, shape, isThere: TRUE };
    const inner = present(objectOf(context.model, shape), "flattened object");
    const names = propertyNames(context.model, inner);
    const needed = names.length > 1 ? requiredNames(context.model, inner) : [];
    const whole =
      needed.length > 0
        ? context.call(
            "wholeObject",
            owner,
            literal(field.key),
            valueList(context, `${field.key} properties`, needed),
          )
        : owner;
    const isThere = or(...names.map((name) => negate(isAbsent(member(owner, name)))));
    return {
      value: cast(whole, typeOf(context, shape)),
      shape,
      isThere,
      nullOtherwise: isNullable(field.shape) && !field.optional && !writing.omitNull,
    };
  }
  const value = member(owner, nameOfField(field));
  const isThere = and(
    isOptionalProperty(field) ? negate(isAbsent(value)) : TRUE,
    writing.omitNull ? negate(isNull(value)) : TRUE,
  );
  const withoutNull =
    field.shape.kind === "nullSentinel" ? field.shape.inner : unwrapNullable(field.shape);
  return { value, shape: writing.omitNull ? withoutNull : field.shape, isThere };
}

function writeExtra(context: EmitContext, shape: ObjectShape, input: WriteInput): Block {
  if (!shape.extra) return [];
  const value = member(input.value, shape.extraName ?? "extra");
  const json = context.traits.isVerbatim(shape.extra)
    ? value
    : encodeMap(context, shape.extra, {
        ...input,
        value,
        holder: input.value,
        stem: `${input.stem}Extra`,
      });
  return when(value, [
    run(context.call("addKeys", JSON_OBJECT, maskDynamicKeys(context, json, input))),
  ]);
}

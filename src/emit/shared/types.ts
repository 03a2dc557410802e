import { distinct, missing } from "../../model/collections.js";
import { propertiesOf } from "../../model/fields.js";
import { kindOf } from "../../model/json.js";
import { alternativesOf } from "../../model/kinds.js";
import {
  definitionOf,
  enumOf,
  isNullable,
  objectOf,
  resolve,
  unwrapNullable,
  type Model,
} from "../../model/model.js";
import type {
  Converter,
  EnumShape,
  Field,
  MapKeys,
  MapShape,
  ObjectShape,
  Shape,
  TupleShape,
} from "../../model/shape.js";
import { edgesOf } from "../../model/traverse.js";
import { objectsOf } from "../../model/variants.js";
import type { EmitContext } from "../context/context.js";
import { literal, type Expr } from "../syntax/expression.js";
import { propertyKey } from "../syntax/text.js";
import {
  affixed,
  atom,
  compound,
  generic,
  intersection,
  tuple,
  typeLiteral,
  typeName,
  typeReference,
  union,
  type TypeNode,
} from "../syntax/type.js";
import { tidyUnion } from "./tidy-union.js";

export const UNKNOWN_TYPE = atom("unknown");
export const STRING_TYPE = atom("string");
export const RECORD_TYPE = generic("Record", STRING_TYPE, UNKNOWN_TYPE);

/**
 * The TypeScript type of a shape's value. An alias cannot refer to itself through `Record`, so
 * `inAlias` spells such maps as index signatures.
 */
export function typeOf(context: EmitContext, shape: Shape, inAlias = false): TypeNode {
  const of = (inner: Shape): TypeNode => typeOf(context, inner, inAlias);
  if (shape.kind !== "union" && shape.kind !== "keyed")
    return spellType(context, shape, of, inAlias);
  const members = edgesOf(shape).map((edge) => ({
    type: of(edge.shape),
    parts: typeParts(context, edge.shape),
  }));
  return tidyUnion(members);
}

/** The members of a shape's type, with aliases expanded, so that two names for one type compare equal. */
export function typeParts(context: EmitContext, shape: Shape): readonly TypeNode[] {
  const target = shape.kind === "ref" ? definitionOf(context.model, shape.id).shape : shape;
  const isInterface = target.kind === "object" || (target.kind === "tuple" && target.names);
  if (isInterface) return [typeOf(context, shape)];
  if (shape.kind === "ref") return typeParts(context, target);
  if (shape.kind === "union" || shape.kind === "keyed")
    return edgesOf(shape).flatMap((edge) => typeParts(context, edge.shape));
  const plainly = (each: Shape): TypeNode => spellType(context, each, plainly, false);
  const type = plainly(shape);
  return type.kind === "union" ? type.members : [type];
}

function spellType(
  context: EmitContext,
  shape: Shape,
  of: (inner: Shape) => TypeNode,
  inAlias: boolean,
): TypeNode {
  switch (shape.kind) {
    case "unknown":
    case "never":
    case "null":
    case "boolean":
    case "number":
    case "string":
      return atom(shape.kind);
    case "enum":
      return enumType(shape);
    case "array":
      return arrayType(context, of(shape.item));
    case "table":
      return arrayType(context, of(shape.row));
    case "tuple":
      return tupleType(context, shape, of);
    case "map":
      return mapType(context, shape, of(shape.value), inAlias);
    case "keyed":
    case "union":
    case "tagged":
      return union(edgesOf(shape).map((edge) => of(edge.shape)));
    case "ref":
      return typeReference(context.typeSymbol(shape.id));
    case "converted":
      return convertedType(context, shape.converter);
    case "nullSentinel":
      return union([of(shape.inner), atom("null")]);
    case "embedded":
    case "envelope":
    case "upgraded":
      return of(shape.inner);
    case "object":
      throw new Error("An object must be a definition");
  }
}

function enumType({ members, open }: EnumShape): TypeNode {
  // `string & {}` admits any text and still lets editors offer the known values.
  const others = open
    ? distinct(members.map(({ wire }) => kindOf(wire))).map((kind) => compound(`${kind} & {}`))
    : [];
  return union([...members.map(({ value }) => atom(literal(value).flat)), ...others]);
}

function arrayType(context: EmitContext, item: TypeNode): TypeNode {
  return frozen(context, affixed("", item, "[]"));
}

function frozen(context: EmitContext, type: TypeNode): TypeNode {
  return context.options.readonly ? affixed("readonly ", type, "") : type;
}

function tupleType(
  context: EmitContext,
  shape: TupleShape,
  of: (shape: Shape) => TypeNode,
): TypeNode {
  const items = shape.items.map((item, index) =>
    index < shape.required ? of(item) : affixed("", of(item), "?"),
  );
  const rest = shape.rest ? [affixed("...", affixed("", of(shape.rest), "[]"), "")] : [];
  return frozen(context, tuple([...items, ...rest]));
}

/** Whether the entries of a map hold their key themselves, or need a wrapper for it. */
export function entryForm(context: EmitContext, { value }: MapShape): "own" | "merged" | "wrapped" {
  if (objectOf(context.model, value)?.keyName !== undefined) return "own";
  return alternativesOf(context.model, value).every((each) => each.kind === "object")
    ? "merged"
    : "wrapped";
}

function mapType(
  context: EmitContext,
  shape: MapShape,
  value: TypeNode,
  inAlias: boolean,
): TypeNode {
  const modifier = context.options.readonly ? "readonly " : "";
  if (shape.keyName !== undefined) {
    const key = [modifier + propertyKey(shape.keyName), STRING_TYPE] as const;
    const form = entryForm(context, shape);
    if (form === "own") return arrayType(context, value);
    if (form === "wrapped")
      return arrayType(context, typeLiteral([key, [`${modifier}value`, value]]));
    return arrayType(context, intersection(value, key));
  }
  if (inAlias && refersToAlias(context, shape.value))
    return typeLiteral([[`${modifier}[key: string]`, value]]);
  const record = shape.keys
    ? generic("Partial", generic("Record", keyType(context, shape.keys), value))
    : generic("Record", STRING_TYPE, value);
  return context.options.readonly ? generic("Readonly", record) : record;
}

/** The enum that the schema names, as long as its values are still the keys. */
function keyType(context: EmitContext, { names, open, definition = "" }: MapKeys): TypeNode {
  const named = context.model.definitions.get(definition)?.shape;
  const isSame =
    named?.kind === "enum" &&
    named.members.length === names.length &&
    named.members.every(({ value }, at) => value === names[at]);
  if (!isSame) return enumType({ ...enumOf(names), open });
  const reference = typeReference(context.typeSymbol(definition));
  return open && !named.open ? union([reference, compound("string & {}")]) : reference;
}

/** Where a map's type lists its keys, a key may also be set to `undefined`. */
export function presentEntries(context: EmitContext, shape: MapShape, map: Expr): Expr {
  return shape.keys ? context.call("definedEntries", map) : map;
}

function refersToAlias(context: EmitContext, shape: Shape): boolean {
  if (shape.kind !== "ref")
    return edgesOf(shape).some((edge) => refersToAlias(context, edge.shape));
  const target = resolve(context.model, shape);
  return (
    target.kind !== "object" &&
    edgesOf(target).some(
      (edge) =>
        !objectOf(context.model, edge.shape) &&
        (edge.shape.kind === "ref" || edgesOf(edge.shape).length > 0),
    )
  );
}

function convertedType(context: EmitContext, converter: Converter): TypeNode {
  if (converter.origin === "builtIn") {
    if (converter.type === "string[]") return arrayType(context, STRING_TYPE);
    return /^[A-Z]/.test(converter.type) ? typeName(converter.type) : atom(converter.type);
  }
  const parts = converter.source.type.map((part) =>
    typeof part === "string" ? part : context.imports.use(part, "type"),
  );
  const text = parts.map((part) => (typeof part === "string" ? part : part.name)).join("");
  if (/^(string|number|boolean|bigint|unknown|object)$/.test(text)) return atom(text);
  const outermost = text.replace(/<.*>|\{.*\}|\[.*\]|".*?"/g, "");
  const type = /[|&]|=>|^(readonly|keyof|typeof) /.test(outermost)
    ? compound(text)
    : typeName(text);
  return { ...type, symbols: parts.filter((part) => typeof part !== "string") };
}

export const nameOfField = (field: Field): string => field.name ?? missing(`name of ${field.key}`);

/** Whether a value may lack the field's property. */
export function isOptionalProperty(field: Field): boolean {
  if (field.skip === "read") return true;
  return (
    (field.optional || field.tolerant === true) && field.default === undefined && !field.omitNull
  );
}

/** The object whose properties a flattened field lifts, and whether they may all be missing. */
export function flattened(field: Field): { shape: Shape; partial: boolean } {
  const partial = isNullable(field.shape) || isOptionalProperty(field);
  return { shape: unwrapNullable(field.shape), partial };
}

/** The type of a variable that is filled in step by step. */
export function mutable(context: EmitContext, type: TypeNode): TypeNode {
  return context.options.readonly ? context.helperType("Mutable", type) : type;
}

/** The properties that every value of an object has, lifted ones included. */
export function requiredNames(model: Model, object: ObjectShape): string[] {
  const ofField = (field: Field): string[] => {
    if (!field.flatten) return isOptionalProperty(field) ? [] : [nameOfField(field)];
    const { shape, partial } = flattened(field);
    return partial ? [] : objectsOf(model, shape).flatMap((inner) => requiredNames(model, inner));
  };
  return [
    ...propertiesOf(model, object).flatMap(ofField),
    ...(object.groups ?? []).map(({ name }) => name),
  ];
}

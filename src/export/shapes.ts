import { distinct } from "../model/collections.js";
import { kindOf } from "../model/json.js";
import type { ArrayShape, Converter, EnumShape, Shape, TupleShape } from "../model/shape.js";
import { FORMATS } from "../sidecar/formats.js";
import { constraintSchema } from "./constraints.js";
import type { ExportContext } from "./context.js";
import {
  allOf,
  annotated,
  anyOf,
  having,
  ofTypes,
  ofValues,
  type JsonSchema,
} from "./json-schema.js";
import { mapSchema, objectSchema } from "./objects.js";
import { taggedSchema, unionSchema } from "./unions.js";

const OPENAPI_FORMATS = ["int32", "int64", "float", "double", "byte", "binary", "password"];

export function shapeSchema(context: ExportContext, shape: Shape): JsonSchema {
  const checks = context.typesOnly ? [] : (shape.checks ?? []);
  return allOf([
    structureOf(context, shape),
    ...checks.map((check) => constraintSchema(context, check)),
  ]);
}

/** Whether JSON Schema can only come close to what this shape itself reads. */
export function isApproximate(shape: Shape): boolean {
  if (shape.kind === "object")
    return shape.ignoreCase === true || shape.fields.some((field) => field.aliases?.length);
  return ["converted", "embedded", "table", "upgraded"].includes(shape.kind);
}

function structureOf(context: ExportContext, shape: Shape): JsonSchema {
  switch (shape.kind) {
    case "unknown":
      return true;
    case "never":
      return false;
    case "null":
    case "boolean":
      return { type: shape.kind };
    case "string":
      return { type: "string", format: knownFormat(shape.format) };
    case "number":
      return { type: shape.integer ? "integer" : "number", format: knownFormat(shape.format) };
    case "enum":
      return enumSchema(shape);
    case "array":
      return arraySchema(context, shape);
    case "tuple":
      return tupleSchema(context, shape);
    case "map":
      return mapSchema(context, shape);
    case "keyed":
      return anyOf(shape.cases.map((each) => context.schemaOf(each.shape)));
    case "object":
      return objectSchema(context, shape);
    case "union":
      return unionSchema(context, shape);
    case "tagged":
      return taggedSchema(context, shape);
    case "ref":
      return context.definition(shape.id);
    case "converted":
      return convertedSchema(context, shape.converter);
    case "embedded":
      return {
        type: "string",
        contentMediaType: "application/json",
        contentSchema: context.typesOnly ? undefined : context.schemaOf(shape.inner),
      };
    case "table":
      // The payload orders its own columns and may add some, so a cell may be anything.
      return { type: "array", items: { type: "array", items: true } };
    case "envelope":
      return { type: "object", ...having(shape.key, context.schemaOf(shape.inner)) };
    case "upgraded": {
      const current = context.schemaOf(shape.inner);
      const older = { description: "An older form, which is upgraded before it is read." };
      return context.typesOnly ? current : { anyOf: [current, older] };
    }
    case "nullSentinel":
      return anyOf([
        context.schemaOf(shape.inner),
        ofValues(shape.values.filter((value) => value !== null)),
        { type: "null" },
      ]);
  }
}

/** Strict validators refuse a schema with a format that they do not know. */
function knownFormat(format: string | undefined): string | undefined {
  return format && (format in FORMATS || OPENAPI_FORMATS.includes(format)) ? format : undefined;
}

function enumSchema({ members, open }: EnumShape): JsonSchema {
  const values = distinct(members.map((member) => member.wire));
  return open
    ? annotated(ofTypes(distinct(values.map(kindOf))), { examples: values })
    : ofValues(values);
}

function arraySchema(context: ExportContext, { item, form }: ArrayShape): JsonSchema {
  const items = context.schemaOf(item);
  // A parsed object has only the last value of a repeated key.
  if (form === "repeated") return items;
  return anyOf([form === "list" && items, { type: "array", items }]);
}

function tupleSchema(context: ExportContext, { items, required, rest }: TupleShape): JsonSchema {
  return {
    type: "array",
    prefixItems: items.length > 0 ? items.map((item) => context.schemaOf(item)) : undefined,
    items: rest ? context.schemaOf(rest) : false,
    minItems: required > 0 ? required : undefined,
  };
}

function convertedSchema(context: ExportContext, converter: Converter): JsonSchema {
  if (converter.origin === "user") return context.schemaOf(converter.wire);
  const { name, type, reads, read, format } = converter;
  const text = {
    type: "string",
    // It writes RFC 3339, but also reads text without a zone, which the format refuses.
    format: read.helper === "dateTimeAssuming" ? undefined : format,
    contentEncoding: name === "base64" ? "base64" : undefined,
  };
  const number = { type: name === "integer" || type === "bigint" ? "integer" : "number" };
  return anyOf(reads.map((kind) => ({ string: text, number, boolean: { type: kind } })[kind]));
}

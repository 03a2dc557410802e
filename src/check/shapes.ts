import { parseJson } from "../../templates/json.js";
import { expectedShape, expectedValues } from "../model/expectation.js";
import { isJsonObject, kindOf, ownValue, type Json } from "../model/json.js";
import { definitionOf, type Model } from "../model/model.js";
import { matchesPattern } from "../model/pattern.js";
import type { ArrayShape, Converter, Shape, TupleShape } from "../model/shape.js";
import { runReader } from "../sidecar/converters/index.js";
import { checkConstraint } from "./constraints.js";
import { findBigIntegers, findFineTime, KEEP_DIGITS, roundedMessage } from "./losses.js";
import type { Mismatch } from "./mismatch.js";
import { checkEntry, checkObject } from "./objects.js";
import { checkTagged, checkUnion } from "./unions.js";
import { Walker, type CheckOptions } from "./walker.js";

/** All that is wrong with a value, where the generated parser stops at the first. */
export function findMismatches(
  model: Model,
  shape: Shape,
  value: Json,
  options: CheckOptions = {},
): Mismatch[] {
  const walker = new Walker(model, options, checkShape);
  checkShape(walker, shape, value);
  return walker.found;
}

function checkShape(
  walker: Walker,
  shape: Shape,
  value: Json | undefined,
  key?: string | number,
): void {
  if (value === undefined)
    return walker.fail(shape.kind === "unknown" ? "a value" : expectation(walker, shape), value);
  const outer = walker.origin;
  if (shape.origin) walker.origin = shape.origin;
  if (shape.checks) for (const check of shape.checks) checkConstraint(walker, check, value);
  if (!checkStructure(walker, shape, value, key)) walker.fail(expectation(walker, shape), value);
  walker.origin = outer;
}

function expectation(walker: Walker, shape: Shape): string {
  const { model, options } = walker;
  const isChoice =
    shape.kind === "union" && shape.members.filter((member) => member.kind !== "null").length > 1;
  return shape.kind === "enum"
    ? expectedValues(shape.members.map((member) => member.wire))
    : expectedShape(model, { ...shape, checks: undefined }, (id) =>
        isChoice ? options.names?.get(id) : undefined,
      );
}

/** False where the value is not even of the right kind. Faults inside it are reported. */
function checkStructure(
  walker: Walker,
  shape: Shape,
  value: Json,
  key: string | number | undefined,
): boolean {
  switch (shape.kind) {
    case "string":
    case "boolean":
      return typeof value === shape.kind;
    case "number":
      if (typeof value === "bigint") walker.loseDigits(roundedMessage(value), KEEP_DIGITS);
      return (
        typeof value === "bigint" ||
        (shape.integer ? Number.isInteger(value) : typeof value === "number")
      );
    case "ref":
      return checkInner(walker, definitionOf(walker.model, shape.id).shape, value, key);
    case "object":
      if (isJsonObject(value)) checkObject(walker, shape, value);
      return isJsonObject(value);
    case "array":
      return checkArray(walker, shape, value);
    case "union":
      return checkUnion(walker, shape, value, key);
    case "tagged":
      if (isJsonObject(value)) checkTagged(walker, shape, value);
      return isJsonObject(value);
    case "null":
      return value === null;
    case "never":
      return false;
    case "unknown":
      if (shape.unseen && (value !== null || !shape.sawNull))
        walker.report("firstValue", "the samples had no such value here");
      if (!walker.isTesting) findBigIntegers(walker, value);
      return true;
    case "enum": {
      const wire = typeof value === "bigint" ? Number(value) : value;
      return shape.members.some((member) =>
        shape.open ? kindOf(member.wire) === kindOf(wire) : member.wire === wire,
      );
    }
    case "tuple":
      if (Array.isArray(value)) checkTuple(walker, shape, value);
      return Array.isArray(value);
    case "map":
      if (shape.readsEmptyArray && Array.isArray(value)) {
        if (value.length > 0) walker.fail("an object", value);
        return true;
      }
      if (!isJsonObject(value)) return false;
      for (const [name, item] of Object.entries(value)) checkEntry(walker, shape, name, item);
      return true;
    case "keyed": {
      const chosen =
        shape.cases.find(({ pattern }) => matchesPattern(pattern, String(key))) ??
        shape.cases.at(-1);
      return chosen !== undefined && checkInner(walker, chosen.shape, value, key);
    }
    case "converted":
      checkConverted(walker, shape.converter, value);
      if (!shape.origin) findFineTime(walker, shape.converter, value);
      return true;
    case "embedded": {
      const content =
        typeof value === "string" ? walker.attempt(() => parseJson(value) as Json) : undefined;
      return (
        typeof value === "string" &&
        (content === undefined || checkInner(walker, shape.inner, content, key))
      );
    }
    case "envelope":
      if (!isJsonObject(value)) return false;
      for (const other of Object.keys(value))
        if (other !== shape.key && !shape.dropped?.includes(other))
          walker.report("unknownKey", "unknown key", other);
      walker.checkAt(shape.key, shape.inner, ownValue(value, shape.key));
      return true;
    case "upgraded": {
      const { userCode } = walker.options;
      const current = userCode && walker.attempt(() => userCode.upgrade(shape.upgrade, value));
      return current === undefined || checkInner(walker, shape.inner, current, key);
    }
    case "nullSentinel":
      return (
        value === null ||
        shape.values.some((standIn) => standIn === value) ||
        checkInner(walker, shape.inner, value, key)
      );
    case "table":
      // Its object checks the rows, since it has the columns.
      return Array.isArray(value);
  }
}

function checkInner(
  walker: Walker,
  shape: Shape,
  value: Json,
  key: string | number | undefined,
): true {
  checkShape(walker, shape, value, key);
  return true;
}

function checkArray(walker: Walker, { item, form }: ArrayShape, value: Json): boolean {
  if (!Array.isArray(value)) {
    if (form === "list") checkShape(walker, item, value);
    return form === "list";
  }
  for (let index = 0; index < value.length; index++) walker.checkAt(index, item, value[index]);
  return true;
}

function checkTuple(
  walker: Walker,
  { items, required, rest }: TupleShape,
  value: readonly Json[],
): void {
  if (value.length < required) walker.fail(`a length of at least ${required}`, value.length);
  if (value.length > items.length && !rest)
    walker.fail(`a length of at most ${items.length}`, value.length);
  value.forEach((item, index) => {
    const shape = items[index] ?? rest;
    if (shape) walker.checkAt(index, shape, item);
  });
}

function checkConverted(walker: Walker, converter: Converter, value: Json): void {
  if (converter.origin === "builtIn")
    walker.attempt(() =>
      runReader(
        converter,
        typeof value === "bigint" ? Number(value) : value,
        converter.digits && String(value),
      ),
    );
  else if (value === null) walker.fail("a value", value);
  else walker.attempt(() => walker.options.userCode?.decode(converter.source, value));
}

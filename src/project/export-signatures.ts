import type { ts } from "ts-morph";
import { distinct, sole } from "../model/collections.js";
import type { UserExport } from "../model/converter.js";
import { refuse, type Place } from "../model/diagnostic.js";
import type { UserProgram } from "./user-program.js";

/** The export or method that an error names. */
interface Subject {
  readonly name: string;
  readonly place: Place;
}

export function checkUpgrade(user: UserProgram, type: ts.Type, subject: Subject): void {
  const form = "(json: unknown) => unknown";
  checkFunction(user, type, user.checker.getUnknownType(), subject, form);
}

/** Gives the signature of `decode`. */
export function checkConverter(user: UserProgram, type: ts.Type, subject: Subject): ts.Signature {
  const { compiler, checker } = user;
  const { name, place } = subject;
  const checkMethod = (method: string, argument: ts.Type, form: string): ts.Signature => {
    const property = checker.getPropertyOfType(type, method);
    const remedy = "A converter is { decode(json: unknown): T; encode(value: T): unknown }.";
    if (!property) refuse(`${name} has no ${method}. ${remedy}`, place);
    const about = { name: `${name}.${method}`, place };
    return checkFunction(user, checker.getTypeOfSymbol(property), argument, about, form);
  };
  const decode = checkMethod("decode", checker.getUnknownType(), "decode(json: unknown): T");
  const value = decode.getReturnType();
  // A type that is merely unresolved here, such as the DOM's URL, is a different `any`.
  if (value === checker.getAnyType() || value.flags & compiler.TypeFlags.Never) {
    const returned = checker.typeToString(value);
    refuse(`${name}.decode returns ${returned}. Declare its return type.`, place);
  }
  checkMethod("encode", value, "encode(value: T): unknown");
  return decode;
}

function checkFunction(
  { compiler, checker }: UserProgram,
  type: ts.Type,
  argument: ts.Type,
  { name, place }: Subject,
  form: string,
): ts.Signature {
  const fail = (cause: string): never => refuse(`${name} ${cause}. Write it as ${form}.`, place);
  // Of several overloads, `ReturnType` too sees the last.
  const signature = type.getCallSignatures().at(-1) ?? fail("is not a function");

  const declared = signature.declaration?.parameters ?? [];
  const isNeeded = (parameter: ts.Node): boolean =>
    compiler.isParameter(parameter) &&
    !parameter.dotDotDotToken &&
    !checker.isOptionalParameter(parameter) &&
    parameter.name.getText() !== "this";
  if (declared.filter(isNeeded).length > 1) fail("needs more than one argument");
  if (signature.parameters.length > 0) {
    const parameter = signature.getTypeParameterAtPosition(0);
    const accepted = checker.getBaseConstraintOfType(parameter);
    const isFree = parameter.isTypeParameter() && !accepted;
    if (!isFree && !checker.isTypeAssignableTo(argument, accepted ?? parameter)) {
      fail(`takes ${checker.typeToString(parameter)}, but gets ${checker.typeToString(argument)}`);
    }
  }

  const result = signature.getReturnType();
  if (result.flags & compiler.TypeFlags.VoidLike) fail("returns nothing");
  const isPromise = (each: ts.Type): boolean =>
    /^Promise(Like)?$/.test(each.getSymbol()?.name ?? "");
  if (alternativesOf(result).some(isPromise)) fail("is async, and mappers do not wait");
  return signature;
}

export function runtimeTypeOf(user: UserProgram, type: ts.Type): UserExport["runtimeType"] {
  const kinds = alternativesOf(type).map((each) => runtimeTypeOfOne(user, each));
  return sole(distinct(kinds)) ?? "any";
}

function runtimeTypeOfOne(user: UserProgram, type: ts.Type): UserExport["runtimeType"] {
  const { compiler, checker } = user;
  const { StringLike, NumberLike, BooleanLike, BigIntLike } = compiler.TypeFlags;
  if (type.isIntersection()) {
    // A brand is an object type that no value really has.
    const kinds = type.types.map((each) => runtimeTypeOfOne(user, each));
    return kinds.find((kind) => kind !== "object") ?? "object";
  }
  if (type.flags & StringLike) return "string";
  if (type.flags & NumberLike) return "number";
  if (type.flags & BooleanLike) return "boolean";
  if (type.flags & BigIntLike) return "bigint";
  if (!(type.flags & compiler.TypeFlags.Object) || type.getCallSignatures().length > 0)
    return "any";
  if (checker.isArrayLikeType(type)) return "array";
  const symbol = type.getSymbol();
  const isGlobal = (name: string): boolean =>
    symbol === checker.resolveName(name, undefined, compiler.SymbolFlags.Type, false);
  return (["Date", "Uint8Array"] as const).find(isGlobal) ?? "object";
}

function alternativesOf(type: ts.Type): readonly ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

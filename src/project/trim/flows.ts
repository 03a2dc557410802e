// What it means for a value of one type to be used as another:
//
//   Order -> { id: number }   reads `id`, and makes that type a view of Order
//   Order -> unknown          an escape
//   { id: 1 } -> Order        the user builds an Order, which therefore stays whole

import { ts } from "ts-morph";
import { cached } from "../../model/collections.js";
import type { Ledger } from "./ledger.js";
import {
  declarationOf,
  isAmbient,
  isGeneric,
  isLibraryType,
  isPrimitive,
  isReference,
  isUntyped,
  membersOf,
  onlyHolds,
  parameterAt,
  typeArgumentsOf,
} from "./types.js";

/** Generic types may unfold without end. What lies deeper escapes. */
const MAX_DEPTH = 12;

export class Flows {
  private readonly ledger: Ledger;
  private readonly checker: ts.TypeChecker;
  private readonly seen = new Map<ts.Type, Set<ts.Type>>();
  private depth = 0;

  constructor(ledger: Ledger) {
    this.ledger = ledger;
    this.checker = ledger.checker;
  }

  add(source: ts.Type, target: ts.Type, at: ts.Node): void {
    if (source === target || isPrimitive(source) || isPrimitive(target)) return;
    const targets = cached(this.seen, source, () => new Set());
    if (targets.has(target)) return;
    targets.add(target);
    if (this.depth > MAX_DEPTH)
      return this.ledger.escape(source, at, "used as a deeply nested type");
    this.depth++;
    for (const member of membersOf(source)) {
      if (isPrimitive(member)) continue;
      for (const each of this.targetsFor(member, target)) this.addOne(member, each, at);
    }
    this.depth--;
  }

  /** Whether a function may do anything with its arguments, since its code is not analysed. */
  isOpaque(signature: ts.Signature): boolean {
    const declaration = declarationOf(signature);
    if (!declaration) return true;
    if (this.ledger.moduleOf(declaration)) return true;
    return isAmbient(declaration) && !onlyHolds(this.ledger.program, declaration);
  }

  /** A signature as it is called, and as its body sees it: with type parameters, without overloads. */
  formsOf(signature: ts.Signature): ts.Signature[] {
    const declaration = declarationOf(signature);
    if (!declaration || ts.isJSDocSignature(declaration) || isAmbient(declaration))
      return [signature];
    const declared = [declaration, implementationOf(declaration) ?? declaration].flatMap(
      (each) => this.checker.getSignatureFromDeclaration(each) ?? [],
    );
    return [signature, ...declared];
  }

  private targetsFor(source: ts.Type, target: ts.Type): readonly ts.Type[] {
    const members = membersOf(target).filter((each) => !isPrimitive(each));
    if (members.includes(source)) return [];
    if (members.length < 2) return members;
    const fitting = members.filter((each) => this.checker.isTypeAssignableTo(source, each));
    return fitting.length > 0 ? [...fitting, ...members.filter(isGeneric)] : members;
  }

  private addOne(source: ts.Type, target: ts.Type, at: ts.Node): void {
    const { ledger, checker } = this;
    if (isUntyped(source)) return this.fromUntyped(target, at);
    if (isUntyped(target))
      return ledger.escape(source, at, `used as ${checker.typeToString(target)}`);
    ledger.view(source, target);
    if (isGeneric(source) || isGeneric(target)) {
      const [from, to] = [source, target].map((each) =>
        isGeneric(each) ? checker.getBaseConstraintOfType(each) : each,
      );
      if (from && to && !isUntyped(to)) this.add(from, to, at);
      return;
    }
    if (isLibraryType(checker, source)) return this.fromLibraryType(source, target, at);
    if (ledger.isGenerated(target) && !ledger.isGenerated(source))
      ledger.escape(target, at, "built here");
    this.addProperties(source, target, at);
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      for (const given of checker.getSignaturesOfType(source, kind))
        for (const wanted of checker.getSignaturesOfType(target, kind))
          this.addSignature(given, wanted, at);
    }
  }

  private addProperties(source: ts.Type, target: ts.Type, at: ts.Node): void {
    const { ledger, checker } = this;
    for (const wanted of target.getProperties()) {
      const given = source.getProperty(wanted.name);
      if (!given) {
        ledger.probe(source, wanted.name, at);
        continue;
      }
      // With one declaration, as in `Readonly<Order>`, a read of either is a read of both.
      if (given.declarations?.[0] !== wanted.declarations?.[0]) ledger.readProperty(given);
      this.add(checker.getTypeOfSymbol(given), checker.getTypeOfSymbol(wanted), at);
    }
    for (const { type } of checker.getIndexInfosOfType(target)) {
      ledger.escapeKeys(source, at, "used as a map");
      for (const given of source.getProperties())
        this.add(checker.getTypeOfSymbol(given), type, at);
      for (const given of checker.getIndexInfosOfType(source)) this.add(given.type, type, at);
    }
  }

  private addSignature(given: ts.Signature, wanted: ts.Signature, at: ts.Node): void {
    const { ledger, checker } = this;
    const count = Math.max(wanted.parameters.length, given.parameters.length);
    for (let index = 0; index < count; index++) {
      const argument = parameterAt(checker, wanted, index);
      if (!argument) continue;
      for (const form of this.formsOf(given)) {
        const parameter = parameterAt(checker, form, index);
        if (!parameter) continue;
        if (this.isOpaque(given)) ledger.escape(argument, at, "passed to this function");
        else this.add(argument, parameter, at);
      }
    }
    const result = wanted.getReturnType();
    // `filter` and its kin only test the result for truth.
    const isTest =
      result.flags & ts.TypeFlags.Unknown &&
      wanted.declaration &&
      onlyHolds(ledger.program, wanted.declaration);
    if (!isTest) this.add(given.getReturnType(), result, at);
  }

  /** Nothing is known of the code behind a function that was `any`. */
  private fromUntyped(target: ts.Type, at: ts.Node): void {
    const { ledger, checker } = this;
    if (isLibraryType(checker, target)) return;
    const methods = target.getProperties().map((property) => checker.getTypeOfSymbol(property));
    for (const { parameters } of [target, ...methods].flatMap((each) => each.getCallSignatures()))
      for (const parameter of parameters)
        ledger.escape(checker.getTypeOfSymbol(parameter), at, "passed to a function that was any");
  }

  /** Compares type arguments, since the methods of arrays and promises lead on without end. */
  private fromLibraryType(source: ts.Type, target: ts.Type, at: ts.Node): void {
    const { ledger, checker } = this;
    const [given, wanted] = [typeArgumentsOf(checker, source), typeArgumentsOf(checker, target)];
    const isList = checker.isArrayType(source) || checker.isTupleType(source);
    const isAlike =
      isReference(source) &&
      isReference(target) &&
      (source.target === target.target ||
        (isLibraryType(checker, target) && given.length === wanted.length));
    for (const [index, type] of given.entries()) {
      const element = isLibraryType(checker, target) ? wanted[0] : undefined;
      const counterpart = isAlike
        ? wanted[index]
        : isList
          ? (target.getNumberIndexType() ?? element)
          : given.slice(1).every((each) => isPrimitive(each) || isUntyped(each))
            ? element
            : undefined;
      // A `Map` is an iterable of pairs.
      const inPair =
        element && checker.isTupleType(element) && typeArgumentsOf(checker, element)[index];
      const next = counterpart ?? inPair;
      if (next) this.add(type, next, at);
      else ledger.escape(type, at, `used as ${checker.typeToString(target)}`);
      // A library's type may also take values in, as a stream does.
      if (next && isAlike && !isList && !this.isContainer(source)) this.add(next, type, at);
    }
  }

  private isContainer(type: ts.Type): boolean {
    const declaration = type.getSymbol()?.declarations?.[0];
    return declaration !== undefined && onlyHolds(this.ledger.program, declaration);
  }
}

function implementationOf(overload: ts.SignatureDeclaration): ts.SignatureDeclaration | undefined {
  const hasBody = (node: ts.SignatureDeclaration): boolean => "body" in node && !!node.body;
  if (hasBody(overload)) return undefined;
  return ts.forEachChild(overload.parent, (sibling) =>
    ts.isFunctionLike(sibling) &&
    sibling.kind === overload.kind &&
    sibling.name?.getText() === overload.name?.getText() &&
    hasBody(sibling)
      ? sibling
      : undefined,
  );
}

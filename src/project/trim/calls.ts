// What becomes of the arguments of a call, and of the attributes and children of a JSX element.

import { ts } from "ts-morph";
import type { Flows } from "./flows.js";
import type { Ledger } from "./ledger.js";
import {
  declarationOf,
  isAmbient,
  symbolAt,
  isUntyped,
  parameterAt,
  standardOwnerOf,
  typeArgumentsOf,
} from "./types.js";

/** Functions of `Object` that list keys or hand values back, and do not look inside those. */
const SHALLOW = ["keys", "values", "entries", "fromEntries", "groupBy", "hasOwn", "freeze"];

export function followCall(
  ledger: Ledger,
  flows: Flows,
  call: ts.CallExpression | ts.NewExpression,
): void {
  const { checker, program } = ledger;
  const given = call.arguments ?? [];
  const signature = checker.getResolvedSignature(call);
  if (signature) bindTypeParameters(checker, flows, signature, call);
  const declaration = signature && declarationOf(signature);
  const isShallow =
    declaration !== undefined &&
    standardOwnerOf(program, declaration) === "ObjectConstructor" &&
    SHALLOW.includes(ts.getNameOfDeclaration(declaration)?.getText() ?? "") &&
    !holdsAny(checker, checker.getTypeAtLocation(call));
  const reason = `passed to ${calleeName(call.expression)}`;
  const firstSpread = given.findIndex(ts.isSpreadElement);
  for (const [index, argument] of given.entries()) {
    const type = checker.getTypeAtLocation(argument);
    if (isShallow) ledger.escapeKeys(type, argument, reason);
    if (!signature || (flows.isOpaque(signature) && !isShallow)) {
      ledger.escape(type, argument, reason);
      continue;
    }
    for (const form of flows.formsOf(signature)) {
      // After a spread, an argument may reach any later parameter.
      const isShifted = firstSpread >= 0 && index >= firstSpread;
      const [from, to] = isShifted
        ? [firstSpread, Math.max(index, form.parameters.length)]
        : [index, index];
      for (let position = from; position <= to; position++) {
        const parameter = parameterAt(checker, form, position);
        if (parameter) flows.add(type, parameter, argument);
        else if (!isShifted) ledger.escape(type, argument, reason);
      }
    }
  }
}

/** `value` is given to `element` as its property `key`. */
export function followJsx(
  ledger: Ledger,
  flows: Flows,
  element: ts.JsxOpeningLikeElement,
  key: string,
  value: ts.Expression,
): void {
  const { checker } = ledger;
  const type = checker.getTypeAtLocation(value);
  const signature = checker.getResolvedSignature(element);
  const isSeen =
    signature && (!flows.isOpaque(signature) || isOwnFunction(checker, element.tagName));
  const forms = isSeen ? flows.formsOf(signature) : [];
  const targets = forms.flatMap((form) => {
    const props = parameterAt(checker, form, 0);
    return props ? ledger.read(props, key) : [];
  });
  if (targets.length === 0) ledger.escape(type, value, `passed to <${element.tagName.getText()}>`);
  for (const target of targets) flows.add(type, target, value);
}

/** The body of `make<Order>()` sees an order as `T`, also one that comes in later. */
function bindTypeParameters(
  checker: ts.TypeChecker,
  flows: Flows,
  signature: ts.Signature,
  at: ts.Node,
): void {
  const [, declared] = flows.formsOf(signature);
  const given = checker.getTypeArgumentsForResolvedSignature(signature) ?? [];
  for (const [index, parameter] of (declared?.typeParameters ?? []).entries()) {
    const type = given[index];
    if (type) flows.add(type, parameter, at);
  }
}

/** As in `const View: FC<Props> = (props) => ...`, whose signature is a library's. */
function isOwnFunction(checker: ts.TypeChecker, name: ts.Node): boolean {
  const symbol = symbolAt(checker, name);
  const declaration = symbol?.valueDeclaration;
  const value = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return !!value && ts.isFunctionLike(value) && !isAmbient(value);
}

function holdsAny(checker: ts.TypeChecker, type: ts.Type): boolean {
  return isUntyped(type) || typeArgumentsOf(checker, type).some((each) => holdsAny(checker, each));
}

function calleeName(callee: ts.Expression): string {
  if (ts.isIdentifier(callee)) return callee.text;
  if (!ts.isPropertyAccessExpression(callee)) return "a function";
  const owner = ts.isIdentifier(callee.expression) ? `${callee.expression.text}.` : "";
  return owner + callee.name.text;
}

import type { Documented } from "../model/annotations.js";
import type { Definition } from "../model/model.js";
import type { Field, ObjectShape, TupleShape } from "../model/shape.js";
import { objectsOf, propertyNames } from "../model/variants.js";
import type { EmitContext } from "./context/context.js";
import type { Unit } from "./link/unit.js";
import { flattened, isOptionalProperty, nameOfField, STRING_TYPE, typeOf } from "./shared/types.js";
import { builders, fitsLine, indented, layOut, WIDTH } from "./syntax/doc.js";
import { literal } from "./syntax/expression.js";
import { fluid } from "./syntax/layout.js";
import { addTypeSymbols } from "./syntax/references.js";
import type { CodeSymbol } from "./syntax/symbol.js";
import { docComment, propertyKey } from "./syntax/text.js";
import {
  atom,
  generic,
  intersection,
  staysInline,
  typeDoc,
  typeName,
  type TypeNode,
} from "./syntax/type.js";

const { group, indent, join, line } = builders;

const NO_PROPERTIES = generic("Record", STRING_TYPE, atom("never"));

type About = Documented & Pick<Field, "documentedDefault">;

interface Property {
  readonly about?: About;
  readonly name: string;
  readonly optional?: boolean;
  readonly type: TypeNode;
}

/** The interface or alias of a definition. */
export function declareType(context: EmitContext, definition: Definition): Unit {
  const { shape } = definition;
  const symbol = context.typeSymbol(definition.id);
  const { name } = symbol;
  const parents = shape.kind === "object" ? parentsOf(context, shape) : [];
  const properties =
    shape.kind === "object"
      ? propertiesOf(context, shape)
      : shape.kind === "tuple" && shape.names && positionsOf(context, shape);
  const types = properties
    ? [...parents, ...properties.map(({ type }) => type)]
    : [typeOf(context, shape, true)];
  const lines = properties
    ? printInterface(context, name, parents, properties)
    : types.map((type) => printAlias(name, type));
  const uses = new Set<CodeSymbol>();
  for (const type of types) addTypeSymbols(type, uses);

  const aliases = (context.model.tagAliases ?? []).filter(
    (alias) => alias.variant === definition.id,
  );
  const narrowed = aliases.map((alias) =>
    printAlias(
      alias.name,
      intersection(typeName(name), [propertyKey(alias.property), atom(literal(alias.value).flat)]),
    ),
  );
  const text = [
    ...comment(definition, 0),
    ...lines,
    ...(narrowed.length > 0 ? ["", ...narrowed] : []),
  ].join("\n");
  return {
    symbol,
    aliases: aliases.map((alias) => alias.name),
    owner: definition.id,
    uses,
    section: "types",
    rank: 0,
    isPublic: true,
    print: () => text,
  };
}

function parentsOf(context: EmitContext, shape: ObjectShape): TypeNode[] {
  // The type of an empty object forbids all properties, so it cannot be extended.
  const hasProperties = ({ shape: inner }: Field): boolean =>
    objectsOf(context.model, inner).some(
      (object) => propertyNames(context.model, object).length > 0,
    );
  const lifted = shape.fields
    .filter((field) => field.flatten && hasProperties(field))
    .map(flattened);
  return [...(shape.base ? [{ shape: shape.base, partial: false }] : []), ...lifted].map(
    (parent) =>
      parent.partial
        ? generic("Partial", typeOf(context, parent.shape))
        : typeOf(context, parent.shape),
  );
}

function propertiesOf(context: EmitContext, shape: ObjectShape): Property[] {
  const fields = shape.fields.filter((field) => !field.flatten);
  return [
    ...(shape.keyName === undefined ? [] : [{ name: shape.keyName, type: STRING_TYPE }]),
    ...fields.map((field) => ({
      about: field,
      name: nameOfField(field),
      optional: isOptionalProperty(field),
      type: typeOf(context, field.shape),
    })),
    ...(shape.groups ?? []).map((each) => ({ name: each.name, type: typeOf(context, each.shape) })),
    ...(shape.extra
      ? [{ name: shape.extraName ?? "extra", optional: true, type: typeOf(context, shape.extra) }]
      : []),
  ];
}

function positionsOf(
  context: EmitContext,
  { items, names = [], required }: TupleShape,
): Property[] {
  return items.map((item, index) => ({
    name: names[index] ?? "",
    optional: index >= required,
    type: typeOf(context, item),
  }));
}

function printInterface(
  context: EmitContext,
  name: string,
  parents: readonly TypeNode[],
  properties: readonly Property[],
): string[] {
  if (properties.length === 0 && parents.length < 2)
    return [printAlias(name, parents[0] ?? NO_PROPERTIES)];
  const modifier = context.options.readonly ? "readonly " : "";
  const members = properties.map(({ name: key, optional, type, about = {} }) => {
    const left = `${modifier}${propertyKey(key)}${optional ? "?" : ""}`;
    const text = `${left}: ${type.flat};`;
    const member = fitsLine(text, 1)
      ? indented(text, 1)
      : layOut([left, ": ", typeDoc(type), ";"], 1);
    return [...comment(about, 1), member].join("\n");
  });
  const head = parents.length === 0 ? `export interface ${name}` : printHeritage(name, parents);
  return members.length === 0 ? [`${head} {}`] : [`${head} {`, ...members, "}"];
}

function printHeritage(name: string, parents: readonly TypeNode[]): string {
  const list = parents.map((parent) => parent.flat);
  if (list.length === 1) return `export interface ${name} extends ${list.join()}`;
  const heritage = indent([line, "extends", group(indent([line, join([",", line], list)]))]);
  return layOut(group([`export interface ${name}`, heritage, " {"]), 0).slice(0, -2);
}

function printAlias(name: string, type: TypeNode): string {
  const left = `export type ${name}`;
  if (fitsLine(`${left} = ${type.flat};`, 0)) return `${left} = ${type.flat};`;
  const doc = staysInline(type)
    ? fluid(left, " =", typeDoc(type))
    : group([left, " =", group(indent([line, typeDoc(type, "bare")]))]);
  return layOut([doc, ";"], 0);
}

function comment({ doc, deprecated, documentedDefault }: About, depth: number): string[] {
  const tags = [
    ...(documentedDefault === undefined ? [] : [`@default ${JSON.stringify(documentedDefault)}`]),
    ...(deprecated ? [`@deprecated ${deprecated === true ? "" : deprecated}`] : []),
  ];
  if (!doc && tags.length === 0) return [];
  return docComment(doc, tags, WIDTH - 2 * depth).map((text) => indented(text, depth));
}

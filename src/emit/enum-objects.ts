import { distinctBy } from "../model/collections.js";
import { alternativesOf } from "../model/kinds.js";
import type { Definition } from "../model/model.js";
import { nameMembers } from "../naming/member-names.js";
import type { EmitContext } from "./context/context.js";
import type { Unit } from "./link/unit.js";
import { asConst } from "./shared/tables.js";
import { entry, literal, object } from "./syntax/expression.js";
import { printBlock } from "./syntax/statement.js";

/** What an enum's type may admit beside its members. */
const SCALARS = ["enum", "null", "string", "number", "boolean"];

/** For `extras: [enums]`: the constant that has an enum's name, and holds its members. */
export function declareEnumObject(context: EmitContext, definition: Definition): Unit[] {
  if (!context.options.extras.includes("enums")) return [];
  const { id, shape, memberNames, deprecated } = definition;
  const alternatives = alternativesOf(context.model, shape);
  const listed = alternatives.flatMap((each) => (each.kind === "enum" ? each.members : []));
  if (listed.length === 0 || !alternatives.every(({ kind }) => SCALARS.includes(kind))) return [];

  const members = distinctBy(listed, ({ value }) => value).map(({ wire, value }) => ({
    value,
    label: memberNames?.get(wire),
  }));
  const entries = [...nameMembers(members)].map(([key, value]) => entry(key, literal(value)));
  const name = context.nameOf(id);
  const left = `export const ${name}`;
  const lines = [
    ...(deprecated ? ["/** @deprecated */"] : []),
    ...printBlock([{ kind: "assign", left, value: asConst(object(entries)) }], 0),
  ];
  return [
    {
      symbol: { name, kind: "constant" },
      owner: id,
      uses: [],
      section: "types",
      rank: 0,
      isPublic: true,
      print: () => lines.join("\n"),
    },
  ];
}

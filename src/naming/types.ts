import { distinctBy } from "../model/collections.js";
import { definitionOf, type Definition, type Model, type TypeNames } from "../model/model.js";
import { titleName } from "./candidates.js";
import type { ExportOptions } from "./exports.js";
import { Register } from "./register.js";
import { findUses } from "./uses.js";
import { wishOf } from "./wishes.js";

/**
 * Names every definition. The sidecar's names come first, then a schema's, then those that follow
 * from position, nearest to the root first. Rivals of one rank all take their parent's name.
 */
export function nameTypes(model: Model, options: ExportOptions): TypeNames {
  const { uses, levels } = findUses(model);
  const register = new Register(model, uses, options);
  const unnamed = (ids: readonly string[]): Definition[] =>
    ids.filter((id) => !register.names.has(id)).map((id) => definitionOf(model, id));
  const titleOf = ({ title = "" }: Definition): string => titleName(title);

  for (const definition of unnamed(levels.flat())) {
    const { name } = definition;
    if (name !== undefined) register.settle([definition], () => name);
  }
  const titled = unnamed(levels.flat()).filter((each) => titleOf(each) !== "");
  register.settle(distinctBy(titled, titleOf), titleOf);
  for (const level of levels) {
    register.settle(unnamed(level), (definition) => {
      const wish = titleOf(definition) || wishOf(definition, register);
      const original = definition.copyOf === undefined ? "" : register.stemOf(definition.copyOf);
      return wish.includes(original) ? wish : wish + original;
    });
  }
  return new Map([...model.definitions.keys()].map((id) => [id, register.names.get(id) ?? id]));
}

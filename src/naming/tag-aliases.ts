import { objectOf, ref, type Model, type TagAlias, type TypeNames } from "../model/model.js";
import { isReserved } from "./reserved.js";
import { findUses } from "./uses.js";
import { nameOfVariant } from "./wishes.js";

/** A variant with more tags than this is a kind of its own, and they are just its values. */
const MAX_ALIASED_TAGS = 8;

/**
 * A variant is named after one of its tags. Which tags share it changes as samples are added, so
 * each of the others gets a name too, and code that uses any of them keeps compiling.
 */
export function aliasTags(model: Model, names: TypeNames): TagAlias[] {
  const variants = [...model.definitions.values()].filter(
    ({ id, title, name }) =>
      title === undefined &&
      name === undefined &&
      objectOf(model, ref(id))?.fields.some(
        ({ shape }) => shape.kind === "enum" && shape.members.length > 1,
      ),
  );
  if (variants.length === 0) return [];
  const { uses } = findUses(model);
  const taken = new Set(names.values());
  return variants.flatMap(({ id }) => {
    const [use] = uses.get(id) ?? [];
    if (use?.role?.kind !== "variant" || use.role.tags.length > MAX_ALIASED_TAGS) return [];
    const { role } = use;
    const field = objectOf(model, ref(id))?.fields.find((each) => each.key === role.tagKey);
    const around = { nameOf: (each: string) => names.get(each) ?? "", stemOf: () => "" };
    return (
      field?.shape.kind === "enum" && field.shape.members.length > 1 ? field.shape.members : []
    ).flatMap(({ value }) => {
      const name = nameOfVariant({ ...role, tags: [value] }, use, around);
      if (
        taken.has(name) ||
        isReserved(name) ||
        !/^[A-Z]\w*$/.test(name) ||
        name.endsWith("Schema")
      )
        return [];
      taken.add(name);
      return [{ name, variant: id, property: field?.name ?? role.tagKey, value }];
    });
  });
}

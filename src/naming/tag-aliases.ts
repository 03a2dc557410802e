import { objectOf, ref, type Model, type TagAlias, type TypeNames } from "../model/model.js";
import { nameOfVariant } from "./preferred-names.js";
import { isReserved } from "./reserved.js";
import { findUses } from "./uses.js";

/** A variant with more tags than this gets no aliases. */
const MAX_ALIASED_TAGS = 8;

/**
 * A variant is named after one of its tags. Which tags share it changes as samples are added, so
 * each of the others gets a name too, and code that uses any of them keeps compiling.
 */
export function aliasTags(model: Model, names: TypeNames): TagAlias[] {
  const candidates = [...model.definitions.values()].flatMap(({ id, title, name }) => {
    const fields = (title ?? name) === undefined ? (objectOf(model, ref(id))?.fields ?? []) : [];
    return fields.flatMap((field) => {
      const members = field.shape.kind === "enum" ? field.shape.members : [];
      return members.length > 1 ? [{ id, field, members }] : [];
    });
  });
  if (candidates.length === 0) return [];
  const { uses } = findUses(model);
  const taken = new Set(names.values());
  const context = { nameOf: (id: string) => names.get(id) ?? "", stemOf: () => "" };
  return candidates.flatMap(({ id, field, members }) => {
    const [use] = uses.get(id) ?? [];
    if (use?.role?.kind !== "variant") return [];
    const { role } = use;
    if (role.tagKey !== field.key || role.tags.length > MAX_ALIASED_TAGS) return [];
    return members.flatMap(({ value }) => {
      const name = nameOfVariant({ ...role, tags: [value] }, use, context);
      const isUsable = /^[A-Z]\w*$/.test(name) && !isReserved(name) && !name.endsWith("Schema");
      if (!isUsable || taken.has(name)) return [];
      taken.add(name);
      return [{ name, variant: id, property: field.name ?? field.key, value }];
    });
  });
}

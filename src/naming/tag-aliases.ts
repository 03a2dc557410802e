import { derivedId, objectOf, ref, type TagAlias, type TypeNames } from "../model/model.js";
import type { RuledModel } from "../rules/rules.js";
import type { NamingContext } from "./preferred-names.js";
import { isReserved } from "./reserved.js";
import type { NamingScheme } from "./schemes.js";

/**
 * Which tags share a variant changes as samples are added. So each of them gets the name that a
 * variant of its own would have, and code that uses any of them keeps compiling.
 */
export function aliasTags(
  context: NamingContext,
  scheme: NamingScheme,
  labels: RuledModel["labels"],
  settled: TypeNames,
): TagAlias[] {
  const { model } = context;
  const taken = new Set([...model.definitions.keys()].map((id) => context.nameOf(id)));
  return [...model.definitions.values()].flatMap(({ id: variant, title, name: given }) => {
    const [use] = context.usesOf(variant);
    if (use?.role?.kind !== "variant" || title !== undefined) return [];
    const { role } = use;
    if (given !== undefined && !scheme.aliasesNamedVariants) return [];
    const field = objectOf(model, ref(variant))?.fields.find(({ key }) => key === role.tagKey);
    const members = field?.shape.kind === "enum" ? field.shape.members : [];
    if (!field || members.length < 2 || role.tags.length > scheme.maxAliasedTags) return [];
    return members.flatMap(({ wire, value }) => {
      const id = scheme.aliasesNamedVariants
        ? derivedId(variant, `tag ${JSON.stringify(String(wire))}`)
        : undefined;
      const name = [
        labels.get(id ?? "")?.name ?? "",
        // Where names are settled, a tag without one had lost its alias to a rival.
        settled.has(variant) && id
          ? (settled.get(id) ?? "")
          : scheme.variantName(variant, { ...role, tags: [value] }, use, context),
      ].find((each) => isUsable(each) && !taken.has(each));
      if (name === undefined) return [];
      taken.add(name);
      return [{ id, name, variant, property: field.name ?? field.key, value }];
    });
  });
}

function isUsable(name: string): boolean {
  return /^[A-Z]\w*$/.test(name) && !isReserved(name) && !name.endsWith("Schema");
}

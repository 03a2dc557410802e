// Makes one type of the copies of an inline shape.
//
//   One: { owner: { login, id } }, Two: { owner: { login, id } }  ->  both have the type Owner

import { changed, distinct, groupBy, present, sole } from "../model/collections.js";
import { jsonText } from "../model/json.js";
import { fingerprint, type Definition, type Model } from "../model/model.js";
import type { Field, Shape } from "../model/shape.js";
import { prune, referencesIn, rewrite } from "../model/traverse.js";

/** With fewer fields, equal shapes are often different things, so their titles must agree too. */
const MIN_TELLING_FIELDS = 3;

/**
 * `named` are the definitions that a schema names. They stay, and may stand for inline copies,
 * unless they are among `bodies`: the name of an operation's body would mislead anywhere else.
 */
export function mergeCopies(
  model: Model,
  named: ReadonlySet<string>,
  bodies: ReadonlySet<string>,
): Model {
  const roots = new Set(model.roots);
  const isInline = ({ id }: Definition): boolean => !named.has(id) && !roots.has(id);
  const definitions = new Map(model.definitions);
  const prints = new Map<string, string>();
  // Types become equal once the types inside them are one, so this goes from the inside out.
  for (;;) {
    const objects = [...definitions.values()].filter(
      (each) =>
        each.shape.kind === "object" &&
        (isInline(each) || (named.has(each.id) && !bodies.has(each.id))),
    );
    for (const each of objects) if (!prints.has(each.id)) prints.set(each.id, printOf(each));
    const replacements = new Map<string, string>();
    for (const equal of groupBy(objects, ({ id }) => prints.get(id)).values()) {
      const copies = equal.filter(isInline);
      const kept = equal.find((each) => !isInline(each)) ?? copies[0];
      if (!kept || copies.every((copy) => copy === kept)) continue;
      for (const { id } of copies) definitions.delete(id);
      for (const { id } of copies) if (id !== kept.id) replacements.set(id, kept.id);
      definitions.set(kept.id, isInline(kept) ? combined(kept, copies) : kept);
    }
    if (replacements.size === 0) return prune({ ...model, definitions });
    for (const [id, definition] of definitions) {
      if (!referencesIn(definition.shape).some((used) => replacements.has(used))) continue;
      definitions.set(id, { ...definition, shape: redirect(definition.shape, replacements) });
      prints.delete(id);
    }
  }
}

const fieldsOf = ({ shape }: Definition): readonly Field[] =>
  shape.kind === "object" ? shape.fields : [];

/** Equal for copies. Descriptions and the order of fields change nothing that a program sees. */
function printOf(definition: Definition): string {
  const { shape, title, deprecated } = definition;
  const fields = fieldsOf(definition).map((field) =>
    fingerprint(changed(field, { doc: undefined, documentedDefault: undefined })),
  );
  const label = fields.length < MIN_TELLING_FIELDS ? title : undefined;
  const rest = shape.kind === "object" ? fingerprint({ ...shape, fields: [] }) : "";
  return [label, deprecated, rest, ...fields.sort()].join("\n");
}

/** The first copy, with the commonest title, and only the descriptions that hold for all. */
function combined(first: Definition, copies: readonly Definition[]): Definition {
  if (first.shape.kind !== "object") return first;
  const titles = groupBy(
    copies.flatMap(({ title }) => title ?? []),
    (title) => title,
  );
  const [title] = [...titles].sort(([, a], [, b]) => b.length - a.length)[0] ?? [];
  const byKey = groupBy(copies.flatMap(fieldsOf), ({ key }) => key);
  const fields = first.shape.fields.map((field): Field => {
    const same = present(byKey.get(field.key), "field");
    const defaults = distinct(same.map((each) => jsonText([each.documentedDefault ?? null])));
    return {
      ...field,
      doc: sole(distinct(same.flatMap(({ doc }) => doc ?? []))),
      documentedDefault: defaults.length === 1 ? field.documentedDefault : undefined,
    };
  });
  return { ...first, title, shape: { ...first.shape, fields } };
}

function redirect(shape: Shape, replacements: ReadonlyMap<string, string>): Shape {
  return rewrite(shape, (each) =>
    each.kind === "ref" ? { ...each, id: replacements.get(each.id) ?? each.id } : each,
  );
}

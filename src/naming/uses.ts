import { append } from "../model/collections.js";
import type { Scalar } from "../model/json.js";
import { definitionOf, objectOf, type Model } from "../model/model.js";
import type { Shape, Variant } from "../model/shape.js";
import { edgesOf, referencesIn } from "../model/traverse.js";
import { isTellingNoun } from "../model/vocabulary.js";
import { pascal, singular } from "../model/words.js";

/** A site that refers to a definition, with what matters for naming it. */
export interface TypeUse {
  readonly parent: string;
  /** The nearest key within the parent. */
  readonly key?: string | undefined;
  /** The key inside an envelope, which `unwrap` took away. */
  readonly innerKey?: string | undefined;
  /** The collection or tuple index between that key and the definition. */
  readonly within?: "array" | "map" | "table" | number | undefined;
  readonly role?: UseRole | undefined;
}

export interface VariantRole {
  readonly kind: "variant";
  readonly tags: readonly Scalar[];
  readonly tagKey: string;
  /** The tags of the whole union. */
  readonly all: readonly Scalar[];
  readonly variants: readonly Variant[];
}

export type UseRole =
  | VariantRole
  | { readonly kind: "member"; readonly rivals: readonly Shape[] }
  | { readonly kind: "base" };

export interface Usage {
  readonly uses: ReadonlyMap<string, readonly TypeUse[]>;
  /** The definitions at each distance from a root. */
  readonly levels: readonly (readonly string[])[];
}

export function findUses(model: Model, prefersInnerKeys: boolean): Usage {
  const uses = new Map<string, TypeUse[]>();
  const levels: string[][] = [];
  const seen = new Set(model.roots);
  const ownVariants = new Set([...model.definitions.values()].map((each) => each.ownVariant));
  for (let level = [...model.roots]; level.length > 0;) {
    levels.push(level);
    const next: string[] = [];
    for (const parent of level) {
      for (const shape of ownVariants.has(parent) ? [] : namedAfter(model, parent)) {
        visit(model, shape, { parent }, (id, use) => {
          append(uses, id, prefersInnerKeys ? withInnerKey(use) : use);
          if (!seen.has(id)) next.push(id);
          seen.add(id);
        });
      }
    }
    level = next;
  }
  return { uses, levels };
}

/** The elements of `shelf: { books: [] }` are books, but those of `books: { items: [] }` too. */
function withInnerKey(use: TypeUse): TypeUse {
  const { innerKey = "", within } = use;
  const isTelling = within !== undefined && isTellingNoun(pascal(singular(innerKey)));
  return isTelling ? { ...use, key: innerKey } : use;
}

/** The shapes whose types are named after a definition. Inherited fields do not count. */
function namedAfter(model: Model, id: string): Shape[] {
  const { shape, ownVariant = "", addsOnlyTag } = definitionOf(model, id);
  const variant = model.definitions.get(ownVariant);
  if (variant) return [...namedAfter(model, variant.id), shape];
  if (!addsOnlyTag || shape.kind !== "object") return [shape];
  const declared = (shape.inherits ?? []).flatMap((each) => objectOf(model, each)?.fields ?? []);
  const inherited = new Set(declared.flatMap((field) => referencesIn(field.shape)));
  const fields = shape.fields.filter((field) =>
    referencesIn(field.shape).some((each) => !inherited.has(each)),
  );
  return [{ ...shape, fields }];
}

type Found = (id: string, use: TypeUse) => void;

function visit(model: Model, shape: Shape, use: TypeUse, found: Found): void {
  const { parent, key, innerKey } = use;
  const into = (inner: Shape, innerUse: TypeUse): void => visit(model, inner, innerUse, found);
  switch (shape.kind) {
    case "ref":
      return found(shape.id, use);
    case "object":
      if (shape.base) into(shape.base, { parent, role: { kind: "base" } });
      for (const inherited of shape.inherits ?? []) into(inherited, { parent, key: "parent" });
      for (const field of shape.fields) into(field.shape, { parent, key: field.key });
      for (const group of shape.groups ?? []) into(group.shape, { parent, key: group.name });
      if (shape.extra) {
        const { extraName } = shape;
        into(shape.extra, { parent, key: extraName?.startsWith("extra") ? undefined : extraName });
      }
      return;
    case "tagged": {
      const all = shape.variants.flatMap((variant) => tagValues(model, shape.key, variant));
      const { variants } = shape;
      const variant = (tags: readonly Scalar[]): TypeUse => ({
        ...use,
        role: { kind: "variant", tags, tagKey: shape.key, all, variants },
      });
      for (const each of shape.variants)
        into(
          each.shape,
          variant(
            each.untagged && each.tags.length === 0
              ? ["untagged"]
              : tagValues(model, shape.key, each),
          ),
        );
      if (!shape.fallback) return;
      const word = objectOf(model, shape.fallback)?.fields[0]?.shape;
      const tags = word?.kind === "enum" ? word.members.map((member) => member.value) : [];
      return into(shape.fallback, variant(tags));
    }
    case "union":
      for (const member of shape.members) {
        const rivals = shape.members.filter((other) => other !== member && objectOf(model, other));
        const role: UseRole = use.role?.kind === "variant" ? use.role : { kind: "member", rivals };
        into(member, { ...use, role });
      }
      return;
    case "envelope": {
      const nearest = shape.inner.kind === "envelope" ? key : (key ?? shape.key);
      return into(shape.inner, { ...use, key: nearest, innerKey: shape.key, role: undefined });
    }
    case "string":
    case "number":
    case "boolean":
    case "unknown":
    case "never":
    case "null":
    case "enum":
    case "array":
    case "tuple":
    case "map":
    case "keyed":
    case "converted":
    case "embedded":
    case "table":
    case "upgraded":
    case "nullSentinel":
      for (const { shape: inner, step } of edgesOf(shape)) {
        const holder = shape.kind === "map" || shape.kind === "table" ? shape.kind : "array";
        const within = typeof step === "number" ? step : holder;
        into(inner, step === undefined ? use : { parent, key, innerKey, within });
      }
  }
}

/** A variant's decoded tags, which a `values` rule may have renamed. */
function tagValues(model: Model, key: string, { tags, shape }: Variant): Scalar[] {
  const tag = objectOf(model, shape)?.fields.find((field) => field.key === key)?.shape;
  const members = tag?.kind === "enum" ? tag.members : [];
  return tags.map((each) => members.find(({ wire }) => wire === each)?.value ?? each);
}

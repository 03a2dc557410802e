import type { Origin } from "../model/annotations.js";
import type { UserExport } from "../model/converter.js";
import type { Diagnostic } from "../model/diagnostic.js";
import { definitionOf, type Definition, type Model, type TypeNames } from "../model/model.js";
import type { Shape } from "../model/shape.js";
import {
  mapChildren,
  mapDefinitions,
  prune,
  referencesIn,
  rewrite,
  usersOf,
} from "../model/traverse.js";
import type { Config } from "../sidecar/read.js";
import { Actor } from "./actor.js";
import { attachmentsOf, detached, mergeAttachments } from "./attached.js";
import { declarationsOf, type Rule } from "./catalog/catalog.js";
import { applyDefaults } from "./defaults.js";
import { withFieldRules } from "./fields.js";
import { checkTables, checkTags } from "./soundness.js";
import { Scene } from "./transforms/scene.js";
import { mergeNamesakes } from "./type-names.js";

export interface Applied {
  readonly model: Model;
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Lets the rules that are attached to a draft act, and then the sidecar's own settings.
 * `plainNames` are the names of the types before any rule, once there are rules to apply.
 */
export function applyAttached(
  draft: Model,
  config: Config,
  userExports: ReadonlyMap<string, UserExport>,
  plainNames: TypeNames | undefined,
): Applied {
  const hasRules = plainNames !== undefined;
  const useCounts = new Map(
    hasRules
      ? [...usersOf(draft)].map(([id, users]) => [
          id,
          users.length + Number(draft.roots.includes(id)),
        ])
      : [],
  );
  const scene = new Scene(draft.definitions, useCounts, config.settings, userExports);
  const actor = new Actor(scene);
  const origins = new Map<string, Origin>();
  for (const id of hasRules ? innermostFirst(draft) : []) {
    scene.current = id;
    const definition = definitionOf(scene, id);
    const { rule, origin } = mergeAttachments(definition, scene.diagnostics);
    if (rule.typeName !== undefined) origins.set(id, origin("typeName"));
    const shape = applyToShape(actor, definition.shape);
    scene.define({ ...detached(definition), shape, ...labelsOf(rule) });
  }
  const diagnostics = actor.finish();
  let model: Model = { ...draft, definitions: scene.definitions };
  if (hasRules) {
    model = prune(inlineFormerObjects(model, draft));
    model = prune(mergeNamesakes(model, origins, plainNames, diagnostics));
    diagnostics.push(...checkTags(model), ...checkTables(model));
  }
  return { model: applyDefaults(model, scene, config, diagnostics), diagnostics };
}

function applyToShape(actor: Actor, draft: Shape): Shape {
  const inner = mapChildren(draft, (child) => applyToShape(actor, child));
  if (inner.kind !== "object" && attachmentsOf(draft).length === 0) return inner;
  const merged = actor.settingsOn(draft);
  const shape = detached(inner);
  return actor.onValue(
    shape.kind === "object" ? actor.onObject(withFieldRules(actor, shape), merged) : shape,
    merged,
  );
}

/** What a rule says of a type itself, apart from its content. */
export function labelsOf(rule: Rule): Partial<Definition> {
  return declarationsOf(rule).reduce(
    (labels, { declaration, value }) => ({ ...labels, ...declaration.onType?.(value) }),
    {},
  );
}

/** A rule may look into the types below it, so those come first. */
function innermostFirst(model: Model): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack = model.roots.map((id) => ({ id, isDone: false }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (next.isDone) order.push(next.id);
    if (next.isDone || seen.has(next.id)) continue;
    seen.add(next.id);
    stack.push({ id: next.id, isDone: true });
    for (const id of referencesIn(definitionOf(model, next.id).shape))
      stack.push({ id, isDone: false });
  }
  return order;
}

/** An object that a rule turned into a map needs no name, unless the user has given or used one. */
function inlineFormerObjects(model: Model, draft: Model): Model {
  const isFormer = ({ id, shape, name, title, formerNames }: Definition): boolean =>
    shape.kind === "map" &&
    draft.definitions.get(id)?.shape.kind === "object" &&
    (name ?? title ?? formerNames?.[0]) === undefined &&
    !model.roots.includes(id) &&
    !referencesIn(shape).includes(id);
  return mapDefinitions(model, ({ shape }) =>
    rewrite(shape, (each) =>
      each.kind === "ref" && !each.checks && isFormer(definitionOf(model, each.id))
        ? definitionOf(model, each.id).shape
        : each,
    ),
  );
}

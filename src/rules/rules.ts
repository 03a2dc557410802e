import type { UserExport } from "../model/converter.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import type { Definition, Model, TypeNames } from "../model/model.js";
import { formatSelector } from "../model/selector.js";
import { nearName, validNames } from "../model/text.js";
import type { Config } from "../sidecar/read.js";
import { applyAttached, labelsOf } from "./apply.js";
import { attachRule } from "./attach.js";
import { declarationsOf } from "./catalog/catalog.js";
import { Draft } from "./draft.js";
import { checkOutput } from "./output.js";
import { isAnywhere, type PlacedRule } from "./placed.js";

export interface NamedModel {
  readonly model: Model;
  readonly names: TypeNames;
  readonly diagnostics: readonly Diagnostic[];
}

export interface RuleSetting {
  readonly config: Config;
  readonly rules: readonly PlacedRule[];
  readonly userExports: ReadonlyMap<string, UserExport>;
  /** Names a model as the output will. `labels` are for the types that naming itself adds. */
  readonly name: (model: Model, labels: ReadonlyMap<string, Partial<Definition>>) => NamedModel;
}

export interface Ruled extends NamedModel {
  /** The definitions of the given model at which each rule's selector starts. */
  readonly starts: ReadonlyMap<PlacedRule, readonly string[]>;
}

/**
 * Selectors start at names of the output, and rules change those names. So rules are attached as
 * their names come into being, and the model is built again until none is left.
 */
export function applyRules(
  source: Model,
  { config, rules, userExports, name }: RuleSetting,
): Ruled {
  const draft = rules.length > 0 ? new Draft(source) : undefined;
  const labels = new Map<string, Partial<Definition>>();
  const starts = new Map<PlacedRule, readonly string[]>();
  const problems: Diagnostic[] = [];
  const build = (plainNames?: TypeNames): NamedModel => {
    const applied = applyAttached(draft?.model ?? source, config, userExports, plainNames);
    const named = name(applied.model, labels);
    return { ...named, diagnostics: [...problems, ...applied.diagnostics, ...named.diagnostics] };
  };

  let built = build();
  const plainNames = built.names;
  let pending = [...rules];
  while (draft && pending.length > 0) {
    draft.names = built.names;
    const output = built;
    const found = pending.flatMap((rule): { rule: PlacedRule; start?: Definition }[] => {
      if (isAnywhere(rule)) return [{ rule }];
      const start = definitionNamed(output, draft, rule.selector.start);
      return start ? [{ rule, start }] : [];
    });
    if (found.length === 0) break;
    for (const { rule, start } of found) {
      const isDerived = start !== undefined && !draft.definitions.has(start.id);
      const ids = (isDerived ? start.standsFor : start && [start.id]) ?? [];
      starts.set(
        rule,
        ids.map((id) => originalOf(draft, id)),
      );
      if (!isDerived || rule.selector.steps.length > 0) {
        problems.push(...attachRule(draft, rule, ids));
        continue;
      }
      const isLabel = declarationsOf(rule.rule).every(({ declaration }) => declaration.onType);
      if (isLabel) labels.set(start.id, labelsOf(rule.rule));
      else if (isGroup(output.model, start)) problems.push(ruleOnGroup(rule));
      else problems.push(...attachRule(draft, rule, ids));
    }
    pending = pending.filter((rule) => !starts.has(rule));
    built = build(plainNames);
  }
  return {
    ...built,
    starts,
    diagnostics: [
      ...pending.map((rule) => unknownType(rule, built.names)),
      ...built.diagnostics,
      ...checkOutput(built.model, built.names, config, rules),
    ],
  };
}

function definitionNamed(
  { model, names }: NamedModel,
  draft: Draft,
  name: string,
): Definition | undefined {
  const aliased = model.tagAliases?.find((alias) => alias.name === name)?.variant;
  const current = [...model.definitions.values()].find(
    ({ id }) => names.get(id) === name || id === aliased,
  );
  return (
    current ??
    [...draft.model.definitions.values()].find(
      ({ formerNames, title, name: given }) =>
        formerNames?.includes(name) || title === name || given === name,
    )
  );
}

function isGroup(model: Model, { id }: Definition): boolean {
  return [...model.definitions.values()].some(
    ({ shape }) => shape.kind === "object" && shape.groups?.some((group) => group.shape.id === id),
  );
}

function ruleOnGroup({ origin }: PlacedRule): Diagnostic {
  const { selector, place } = origin();
  const message = `${selector}: a group is no object on the wire, so it takes only "typeName", "doc" and "deprecated". Give the rule to its parent, or to its keys.`;
  return problem(message, place);
}

function originalOf(draft: Draft, id: string): string {
  const original = draft.definitions.get(id)?.copyOf;
  return original === undefined ? id : originalOf(draft, original);
}

function unknownType({ selector, origin }: PlacedRule, names: TypeNames): Diagnostic {
  const start = nearName(selector.start, [...names.values()]);
  const remedy =
    start === undefined
      ? validNames([...names.values()])
      : ` Did you mean ${formatSelector({ ...selector, start })}?`;
  return problem(
    `${origin().selector} matches nothing. There is no type ${selector.start}.${remedy}`,
    origin().place,
  );
}

// Applies the sidecar's rules to a model.
//
//   { created: number }  +  Root.created: { convert: unixSeconds }  ->  { created: Date }
//
// `catalog/` declares the rules, `transforms/` changes shapes, and `samples/` guides inference.

import type { Container } from "../infer/hints.js";
import type { Inference } from "../infer/infer.js";
import { ruleProblem } from "../model/annotations.js";
import { sole } from "../model/collections.js";
import { problem, type Diagnostic } from "../model/diagnostic.js";
import type { Definition, Model, TypeNames } from "../model/model.js";
import { formatSelector } from "../model/selector.js";
import { nearName, validNames } from "../model/text.js";
import { objectsIn } from "../model/traverse.js";
import { applyAttached, labelsOf } from "./apply.js";
import { attachRule } from "./attach.js";
import { declarationsOf, settingsOf } from "./catalog/catalog.js";
import { isAnywhere, type RuleEntry, type RuleInputs } from "./entries.js";
import { MutableModel } from "./mutable-model.js";
import { findNameClashes } from "./name-clashes.js";

export interface NamingResult {
  readonly model: Model;
  readonly names: TypeNames;
  readonly diagnostics: readonly Diagnostic[];
  /** The names that format 1 gives, at which the selectors of an upgraded sidecar may start. */
  readonly inFirstFormat?: () => NamingResult;
}

export interface RuledModel {
  readonly model: Model;
  /** Names and docs for the types that naming adds, such as bases, by their ids. */
  readonly labels: ReadonlyMap<string, Partial<Definition>>;
  readonly diagnostics: readonly Diagnostic[];
}

/** Attaches each rule once the type name that its selector starts at exists, and applies it. */
export class RuleEngine {
  private readonly source: Model;
  private readonly inputs: RuleInputs;
  /** Made on first use: without rules, the model is not copied. */
  private mutable: MutableModel | undefined;
  /** The type names before any rule. */
  private plainNames: TypeNames | undefined;
  private readonly labels = new Map<string, Partial<Definition>>();
  /** For each attached rule, the definitions of the source at which its selector starts. */
  private readonly starts = new Map<RuleEntry, readonly string[]>();
  private readonly problems: Diagnostic[] = [];

  constructor(source: Model, inputs: RuleInputs) {
    this.source = source;
    this.inputs = inputs;
  }

  /** The model with the rules attached so far, and the sidecar's own settings, applied. */
  apply(): RuledModel {
    const { labels, inputs, plainNames } = this;
    const diagnostics = [...this.problems];
    const model = applyAttached(
      this.mutable?.model ?? this.source,
      inputs,
      plainNames,
      diagnostics,
    );
    return { model, labels, diagnostics };
  }

  /** Attaches the rules whose first name now exists. False if there are none. */
  attachMore(named: NamingResult): boolean {
    if (this.pending.length === 0) return false;
    const mutable = (this.mutable ??= new MutableModel(this.source));
    mutable.names = named.names;
    this.plainNames ??= named.names;
    const startsIn = (
      result: NamingResult,
    ): { entry: RuleEntry; start?: Definition | undefined }[] =>
      this.pending.flatMap((entry) => {
        const start = isAnywhere(entry)
          ? undefined
          : definitionNamed(result, mutable, entry.selector.start);
        return start || isAnywhere(entry) ? [{ entry, start }] : [];
      });
    const current = startsIn(named);
    const found =
      current.length === 0 && named.inFirstFormat ? startsIn(named.inFirstFormat()) : current;
    for (const { entry, start } of found) {
      const alias = renamedAlias(named.model, entry);
      if (alias !== undefined) {
        this.starts.set(entry, []);
        this.labels.set(alias, labelsOf(entry.rule));
        continue;
      }
      const isDerived = start !== undefined && !mutable.definitions.has(start.id);
      const ids = (isDerived ? start.standsFor : start && [start.id]) ?? [];
      const originals = ids.map((id) => originalOf(mutable, id));
      this.starts.set(entry, originals);
      const isOnDerived = isDerived && entry.selector.steps.length === 0;
      if (isOnDerived && declarationsOf(entry.rule).every(({ declaration }) => declaration.onType))
        this.labels.set(start.id, labelsOf(entry.rule));
      else if (isOnDerived && isGroup(named.model, start))
        this.problems.push(ruleProblem(entry.origin(), NOT_ON_GROUPS));
      else this.problems.push(...attachRule(mutable, entry, ids));
    }
    return found.length > 0;
  }

  /** For each attached rule, the sample objects of the type that its selector starts at. */
  startObjects({ instances }: Inference): Map<RuleEntry, Container[]> {
    const objectsOf = (id: string): readonly Container[] => instances.get(id) ?? [];
    return new Map([...this.starts].map(([entry, ids]) => [entry, ids.flatMap(objectsOf)]));
  }

  /** Everything to report, once no more rules can be attached. */
  diagnosticsFor({ model, names, diagnostics }: NamingResult): Diagnostic[] {
    return [
      ...this.pending.map((entry) => unknownType(entry, names)),
      ...diagnostics,
      ...findNameClashes(model, names, this.inputs),
    ];
  }

  /** The names that selectors start at, and that no type has. */
  get missingTypes(): string[] {
    return this.pending.map(({ selector }) => selector.start);
  }

  private get pending(): RuleEntry[] {
    return this.inputs.rules.filter((entry) => !this.starts.has(entry));
  }
}

const NOT_ON_GROUPS =
  'a group is no object on the wire, so it takes only "typeName", "doc" and "deprecated". Give the rule to its parent, or to its keys.';

function definitionNamed(
  { model, names }: NamingResult,
  mutable: MutableModel,
  name: string,
): Definition | undefined {
  const aliased = model.tagAliases?.find((alias) => alias.name === name)?.variant;
  const current = [...model.definitions.values()].find(
    ({ id }) => names.get(id) === name || id === aliased,
  );
  return (
    current ??
    [...mutable.model.definitions.values()].find(
      ({ formerNames, title, name: given }) =>
        formerNames?.includes(name) || title === name || given === name,
    )
  );
}

/** The id of the tag alias that a rule does nothing but rename. */
function renamedAlias(model: Model, { selector, rule }: RuleEntry): string | undefined {
  if (selector.steps.length > 0 || sole(settingsOf(rule)) !== "typeName") return undefined;
  return model.tagAliases?.find(({ name }) => name === selector.start)?.id;
}

function isGroup(model: Model, { id }: Definition): boolean {
  return objectsIn(model).some(({ groups }) => groups?.some((group) => group.shape.id === id));
}

function originalOf(mutable: MutableModel, id: string): string {
  const original = mutable.definitions.get(id)?.copyOf;
  return original === undefined ? id : originalOf(mutable, original);
}

function unknownType({ selector, origin }: RuleEntry, names: TypeNames): Diagnostic {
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

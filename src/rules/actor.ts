import { cached } from "../model/collections.js";
import { notice, problem, type Diagnostic } from "../model/diagnostic.js";
import type { Field, ObjectShape, Shape } from "../model/shape.js";
import { mergeAttachments, type Merged } from "./attached.js";
import { declarationsOf, lookupIn, type Setting } from "./catalog/catalog.js";
import type { Declaration, Site } from "./catalog/declaration.js";
import { findConflicts } from "./conflicts.js";
import { isAnywhere, type PlacedRule } from "./placed.js";
import { RuleError, Scene } from "./transforms/scene.js";

type Effect<T> = (subject: T, value: unknown, site: Site) => T;

/** Lets rules act on the model, and keeps account of those that could not. */
export class Actor {
  readonly scene: Scene;
  private readonly honoured = new Map<PlacedRule, Set<Setting>>();
  private readonly passedOver: { source: PlacedRule; setting: Setting; message: string }[] = [];

  constructor(scene: Scene) {
    this.scene = scene;
  }

  /** The settings that hold on a part of the draft. Those that clash are reported. */
  settingsOn(part: object): Merged {
    const { diagnostics } = this.scene;
    const merged = mergeAttachments(part, diagnostics);
    diagnostics.push(...findConflicts(merged.rule, merged.origin));
    return merged;
  }

  onField(field: Field, merged: Merged): Field {
    return this.inTurn(field, merged, ({ onField }) => onField && changing(onField));
  }

  onObject(object: ObjectShape, merged: Merged): ObjectShape {
    return this.inTurn(object, merged, ({ onObject }) => onObject && changing(onObject));
  }

  onValue(shape: Shape, merged: Merged): Shape {
    const prepared = this.inTurn(shape, merged, ({ beforeValue }) => beforeValue);
    return this.inTurn(prepared, merged, ({ onValue }) => onValue);
  }

  /** All that there is to report. A `**` rule may pass over some places, but not over all of them. */
  finish(): Diagnostic[] {
    const skipped = this.passedOver.map(({ source, setting, message }) => {
      const { selector, place } = source.origin(setting);
      return this.honoured.get(source)?.has(setting)
        ? notice(`${selector} is passed over at one place: ${message}`, place)
        : problem(`${selector}: ${message}`, place);
    });
    return [...this.scene.diagnostics, ...skipped, ...this.scene.unmetDemands()];
  }

  /** Where a setting cannot act, the subject stays as it is for the next. */
  private inTurn<T>(
    given: T,
    { rule, sources }: Merged,
    effectOf: (declaration: Declaration<unknown>) => Effect<T> | undefined,
  ): T {
    const { scene } = this;
    let subject = given;
    let hasFailed = false;
    for (const { setting, declaration, value } of declarationsOf(rule)) {
      const [effect, source] = [effectOf(declaration), sources.get(setting)];
      if (!effect || !source) continue;
      const origin = source.origin(setting);
      try {
        subject = effect(subject, value, { scene, origin, other: lookupIn(rule) });
        cached(this.honoured, source, () => new Set()).add(setting);
      } catch (error) {
        if (!(error instanceof RuleError)) throw error;
        const { message, isWrongKind } = error;
        if (isWrongKind && isAnywhere(source)) this.passedOver.push({ source, setting, message });
        // A value may be of the wrong kind only because an earlier setting failed to change it.
        else if (!isWrongKind || !hasFailed)
          scene.diagnostics.push(problem(`${origin.selector}: ${message}`, origin.place));
        hasFailed ||= !isWrongKind;
      }
    }
    return subject;
  }
}

function changing<T>(changesOf: (subject: T, value: unknown, site: Site) => Partial<T>): Effect<T> {
  return (subject, value, site) => ({
    ...subject,
    ...changesOf(subject, value, site),
    origin: site.origin,
  });
}

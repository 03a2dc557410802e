import { distinctBy } from "../model/collections.js";
import { listed } from "../model/text.js";
import { additive, breaking, type Comparison, type Difference } from "./comparison.js";
import type { Property } from "./declarations.js";
import {
  lacking,
  renamedProperties,
  renameRule,
  supersededProperties,
  type Versions,
} from "./property-renames.js";
import { readonlyChanges, typeChanges } from "./type-changes.js";
import { printType } from "./type.js";
import { PLAIN_FORM } from "./wire-keys.js";

export interface PropertyChange extends Difference {
  /** As the old module has it, unless it is new. */
  readonly property: Property;
}

export function propertyChanges(comparison: Comparison, versions: Versions): PropertyChange[] {
  const { old, current } = versions;
  const renamed = renamedProperties(comparison, versions);
  const successors = new Set(renamed.values());
  const added = lacking(current, old).filter((each) => !successors.has(each));
  const superseded = supersededProperties(comparison, versions, added);
  const byName = new Map(current.map((each) => [each.name, each]));

  const changesOf = (property: Property): Difference[] => {
    const kept = byName.get(property.name);
    if (kept)
      return [
        ...valueChanges(comparison, property, kept, superseded.get(property)),
        ...keyChanges(comparison, property, kept),
      ];
    const successor = renamed.get(property);
    if (!successor) return [breaking("gone")];
    return [
      {
        ...breaking(`renamed to ${successor.name}`),
        ...renameRule(comparison, property, successor),
      },
      ...valueChanges(comparison, property, successor),
    ];
  };
  return [
    ...old.flatMap((property) => changesOf(property).map((change) => ({ ...change, property }))),
    ...added.map((property) => ({
      ...additive(
        `new ${property.optional ? "optional" : "required"} field (${printType(property.type)})`,
      ),
      property,
    })),
  ];
}

function valueChanges(
  comparison: Comparison,
  old: Property,
  current: Property,
  successor?: Property,
): Difference[] {
  const loosened = successor
    ? {
        ...breaking(`now optional, and perhaps renamed to ${successor.name}`),
        ...renameRule(comparison, old, successor),
      }
    : breaking("now optional");
  const changes = [
    ...typeChanges(comparison, old.type, current.type),
    ...(old.optional === current.optional
      ? []
      : [current.optional ? loosened : additive("now required")]),
    ...readonlyChanges(old.readonly, current.readonly),
  ];
  return distinctBy(changes, (change) => change.description);
}

const quote = (key: string): string => JSON.stringify(key);

function keyChanges({ before, after }: Comparison, old: Property, current: Property): Difference[] {
  const [was, is] = [before.keys.of(old), after.keys.of(current)];
  const oldReads = was.reads.map((key) => [...before.keys.pathTo(old), key].map(quote).join("."));
  const newReads = is.reads.map((key) => [...after.keys.pathTo(current), key].map(quote).join("."));
  const changes = readChanges(oldReads, newReads);
  for (const [form, oldKey] of was.writes) {
    const key = is.writes.get(form);
    const followsReading = oldKey === was.reads[0] && key === is.reads[0];
    if (key === undefined || key === oldKey || followsReading) continue;
    const where = form === PLAIN_FORM ? "" : ` in the ${form} form`;
    changes.push(breaking(`now written as ${quote(key)} instead of ${quote(oldKey)}${where}`));
  }
  return changes;
}

function readChanges(old: readonly string[], current: readonly string[]): Difference[] {
  const [[oldKey], [key]] = [old, current];
  if (oldKey === undefined || key === undefined) return [];
  const dropped = listed(old.filter((each) => !current.includes(each)));
  const gained = listed(
    current.filter((each) => !old.includes(each)),
    "and",
  );
  if (key !== oldKey)
    return dropped
      ? [breaking(`now reads ${key} instead of ${dropped}`)]
      : [additive(`now reads ${key}, and still ${oldKey}`)];
  return [
    ...(dropped ? [breaking(`no longer reads ${dropped}`)] : []),
    ...(gained ? [additive(`now also reads ${gained}`)] : []),
  ];
}

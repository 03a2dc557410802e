import { distinct } from "../model/collections.js";
import { formatSelector } from "../model/selector.js";
import type { Comparison, Site } from "./comparison.js";
import { named } from "./declared-type.js";
import { PropertyWire } from "./wire-changes.js";

/** The selectors of the sites where a merged type stood, at which a `typeName` parts it again. */
export function selectorsOfMerged(
  comparison: Comparison,
  old: string,
  above: readonly string[] = [],
): string[] {
  const { before, after, merges } = comparison;
  const startsOf = ({ oldParent, parent, property }: Site): string[] => {
    if (!merges.has(oldParent)) return [property?.lineage.at(-1) ?? parent];
    if (above.includes(oldParent)) return [];
    const selectors = selectorsOfMerged(comparison, oldParent, [...above, oldParent]);
    // The parent's own rule brings its old name back, unless another type has that now.
    return selectors.length > 0 && !after.types.has(oldParent) ? [oldParent] : selectors;
  };
  const selectors = (merges.get(old) ?? []).flatMap((site) => {
    const wire = site.property && new PropertyWire(after, site.property);
    const steps = wire?.keys.slice(0, 1) ?? [];
    const isReshaped = wire?.facts.some((fact) => /\bunwrap=/.test(fact)) ?? false;
    if (site.isShared || isReshaped || (wire && steps.length === 0)) return [];
    return startsOf(site).map((start) => formatSelector({ start, steps }) + site.path);
  });
  // Only objects that have one `typeName` at several sites can be made one type.
  return distinct(selectors).slice(0, before.propertiesOf(named(old)) ? undefined : 1);
}

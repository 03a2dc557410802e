// An API spells its own field names in one style. Keys in another style were chosen by someone else:
//
//   { "request_id": "...", "env": { "NODE_ENV": "...", "LOG_LEVEL": "..." } }

import { cached, present, sum } from "../model/collections.js";
import type { ObjectNode } from "./pass.js";
import type { ValueStats } from "./value-stats.js";

/** How many bits of evidence for a map a style gives, where the API's own keys never have it. */
const STYLES: readonly (readonly [name: string, pattern: RegExp, bits: number])[] = [
  ["one word", /^[_$@]*[a-z][a-z\d]*$/, 0],
  ["camelCase", /^[_$@]*[a-z][a-zA-Z\d]*$/, 1],
  ["snake_case", /^[_$@]*[a-z][a-zA-Z\d_]*$/, 1],
  ["kebab-case", /^[a-z][a-z\d-]*$/, 2],
  ["capitals", /^[A-Z][A-Z\d_]+$/, 5],
  ["PascalCase", /^[A-Z][a-zA-Z\d_]*$/, 1.5],
  ["dotted names", /^[A-Za-z@][\w-]*([.:][\w-]+)+$/, 3],
  ["free text", /^/, 5],
];

/** A few such keys are enough, since people also type single words. */
const TELLING_SHARE = 0.4;

const styleOf = (key: string): (typeof STYLES)[number] =>
  present(
    STYLES.find(([, pattern]) => pattern.test(key)),
    "style",
  );

const ownStyles = new WeakMap<ValueStats, ReadonlySet<string>>();

/** The evidence that keys are spelled unlike those of the objects around them. */
export function foreignStyle(
  keys: readonly string[],
  parent: ObjectNode | undefined,
): { bits: number; example?: string } {
  const around = new Set<string>();
  for (let node = parent; node; node = node.parent) {
    const { stats } = node;
    const styles = cached(
      ownStyles,
      stats,
      () => new Set(stats.keyNames.slice(0, 200).map((key) => styleOf(key)[0])),
    );
    for (const style of styles) around.add(style);
  }
  if (around.size === 0) return { bits: 0 };
  const foreign = keys.slice(0, 200).map((key) => ({ key, style: styleOf(key) }));
  const ranked = foreign
    .map(({ key, style: [name, , bits] }) => ({ key, bits: around.has(name) ? 0 : bits }))
    .sort((a, b) => b.bits - a.bits);
  const telling = ranked.slice(0, Math.ceil(ranked.length * TELLING_SHARE));
  return { bits: sum(telling.map(({ bits }) => bits)) / telling.length, example: telling[0]?.key };
}

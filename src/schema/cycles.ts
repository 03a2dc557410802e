import { refuse } from "../model/diagnostic.js";
import type { Messages } from "./messages.js";
import { placeOf } from "./node.js";
import { inPlaceParts, restrictsValue, type Schema } from "./schema.js";

/** The longest chain of `$ref`, `allOf` and the like that applies to one value. */
const MAX_IN_PLACE_DEPTH = 500;

const CYCLE = "This schema refers to itself without going into a property or an element";

/**
 * A schema that applies itself to the same value could never finish checking it. Where the cycle
 * is all `allOf` and has keywords of its own, going round again adds nothing, so it is cut.
 */
export function cutCycles(schemas: Iterable<Schema>, messages: Messages): void {
  const heights = new Map<Schema, number>();
  const path: Schema[] = [];
  const cut = (from: Schema, to: Schema): void => {
    const cycle = path.slice(path.indexOf(to));
    const isConjunction = cycle.every((schema, index) =>
      schema.all.includes(cycle[index + 1] ?? to),
    );
    const place = placeOf(from.node);
    if (!isConjunction || !cycle.some(restrictsValue))
      return messages.error(
        `${CYCLE}, so the cycle never ends. Remove the $ref that closes it.`,
        place,
      );
    from.all = from.all.filter((part) => part !== to);
    messages.notice(`${CYCLE}, so this $ref is ignored. Was another schema meant?`, place);
  };
  const visit = (schema: Schema): number => {
    let height = heights.get(schema);
    if (height !== undefined) return height;
    height = path.push(schema) > MAX_IN_PLACE_DEPTH ? Infinity : 0;
    for (const part of height === 0 ? inPlaceParts(schema) : []) {
      if (path.includes(part)) cut(schema, part);
      else height = Math.max(height, 1 + visit(part));
    }
    if (height > MAX_IN_PLACE_DEPTH) {
      refuse(
        `References and combinations nest more than ${MAX_IN_PLACE_DEPTH} levels deep here. Refer to the last of them directly.`,
        placeOf(schema.node),
      );
    }
    path.pop();
    heights.set(schema, height);
    return height;
  };
  for (const schema of schemas) visit(schema);
}

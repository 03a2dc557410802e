import type { Place } from "../../model/diagnostic.js";
import { distinct } from "../../model/collections.js";
import { didYouMean, offerNames, validNames } from "../../model/text.js";
import type { Messages } from "../messages.js";
import { routeOf, type Operation } from "./list.js";

const TAG = /^tag:\s*/;
const ROUTE = /^(\S+)\s+(.*)$/s;

/** The operations that the sidecar's entries name, with their callbacks, in the document's order. */
export function chooseOperations(
  operations: readonly Operation[],
  entries: readonly string[],
  locate: (index: number) => Place | undefined,
  messages: Messages,
): Operation[] {
  const chosen = new Set<Operation>();
  for (const [index, entry] of entries.entries()) {
    const found = matching(operations, entry);
    if (found.length === 0) messages.error(explainMiss(operations, entry), locate(index));
    for (const operation of found) chosen.add(operation);
  }
  const isChosen = (operation: Operation | undefined): boolean =>
    operation !== undefined && (chosen.has(operation) || isChosen(operation.parent));
  return operations.filter(isChosen);
}

function matching(operations: readonly Operation[], entry: string): readonly Operation[] {
  // An id may look like a route or a pattern.
  const named = operations.filter(({ id }) => id === entry);
  if (named.length > 0) return named;
  if (entry === "all") return operations;
  if (TAG.test(entry)) {
    const isTag = wildcardTest(entry.replace(TAG, ""));
    return operations.filter(({ tags }) => tags.some(isTag));
  }
  const [isId, isRoute] = [wildcardTest(entry), wildcardTest(asRoute(entry))];
  return operations.filter((each) => isRoute(routeOf(each)) || (each.id && isId(each.id)));
}

function asRoute(entry: string): string {
  return entry.replace(
    ROUTE,
    (_, method: string, path: string) => `${method.toUpperCase()} ${path}`,
  );
}

/** `*` stands for any text. */
function wildcardTest(pattern: string): (text: string) => boolean {
  const [first = "", ...rest] = pattern.split("*");
  const last = rest.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    let end = text.startsWith(first) ? first.length : -1;
    for (const piece of rest) {
      const at = end < 0 ? -1 : text.indexOf(piece, end);
      end = at < 0 ? -1 : at + piece.length;
    }
    return end >= 0 && text.slice(end).endsWith(last);
  };
}

function explainMiss(operations: readonly Operation[], entry: string): string {
  if (operations.length === 0) return 'The document has no operations. Remove "operations".';
  if (TAG.test(entry)) {
    const tags = distinct(operations.flatMap(({ tags }) => tags)).map((tag) => `tag:${tag}`);
    const remedy = offerNames(entry, tags) || " The document has no tags: choose by id or route.";
    return `No operation has the tag "${entry.replace(TAG, "")}".${remedy}`;
  }
  return `No operation matches "${entry}".${offerOperations(operations, entry)}`;
}

function offerOperations(operations: readonly Operation[], entry: string): string {
  // A route is often right but for its method, or the names of its parameters.
  const outline = (path: string): string =>
    path.replace(/\{[^{}]*\}|(?<=\/):\w+|\/$/g, (found) => (found === "/" ? "" : "{}"));
  const path = outline(ROUTE.exec(entry)?.[2] ?? entry);
  const onPath = operations.filter((each) => outline(each.path) === path);
  if (onPath.length > 0) return validNames(onPath.map((each) => `"${routeOf(each)}"`));
  const ids = operations.flatMap(({ id }) => id ?? []);
  const tags = operations.flatMap(({ tags }) => tags).filter((tag) => tag === entry);
  if (tags.length > 0) return ` Did you mean "tag:${entry}"?`;
  return (
    didYouMean(asRoute(entry), [...ids, ...operations.map(routeOf)]) ||
    didYouMean(entry, ids) ||
    validNames(operations.map((each) => each.id ?? `"${routeOf(each)}"`))
  );
}

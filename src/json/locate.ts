import { cached } from "../model/collections.js";
import type { Place } from "../model/diagnostic.js";
import type { JsonPath } from "../model/json.js";
import type { Piece } from "./piece.js";
import { scanValue, skipGap } from "./scan.js";

interface Member {
  /** The offset of its key or, in an array, of its value. */
  readonly start: number;
  readonly valueStart: number;
}

const TOP: Member = { start: 0, valueStart: 0 };

/** Finds places in a piece that has parsed. Only the containers on a path are indexed, once. */
export function locator({ text, excerpt, start }: Piece): (path: JsonPath) => Place {
  let indexes: Map<number, Map<string, Member>> | undefined;
  const membersOf = ({ valueStart }: Member): Map<string, Member> =>
    cached((indexes ??= new Map()), valueStart, () => indexMembers(text, valueStart));
  return (path) => excerpt.placeAt(start + deepestMember(TOP, path, membersOf).start);
}

/** Follows a path as far as it exists. */
export function deepestMember<M>(
  top: M,
  [step, ...rest]: JsonPath,
  membersOf: (member: M) => ReadonlyMap<string, M> | undefined,
): M {
  const member = step === undefined ? undefined : membersOf(top)?.get(String(step));
  return member ? deepestMember(member, rest, membersOf) : top;
}

function indexMembers(text: string, opening: number): Map<string, Member> {
  const members = new Map<string, Member>();
  const isObject = text[opening] === "{";
  if (!isObject && text[opening] !== "[") return members;
  // Each turn begins at the opening bracket or at a comma.
  for (let at = opening; at === opening || text[at] === ",";) {
    const start = skipGap(text, at + 1);
    if (text[start] === "}" || text[start] === "]") break;
    let key = String(members.size);
    let valueStart = start;
    if (isObject) {
      const keyEnd = scanValue(text, start).end;
      key = JSON.parse(text.slice(start, keyEnd)) as string;
      valueStart = skipGap(text, skipGap(text, keyEnd) + 1);
    }
    members.set(key, { start, valueStart });
    at = skipGap(text, scanValue(text, valueStart).end);
  }
  return members;
}

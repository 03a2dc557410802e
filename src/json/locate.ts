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

type Members<M> = Pick<ReadonlyMap<string, M>, "get">;

/** Finds places in a piece that has parsed. Only the containers on a path are indexed, once. */
export function locator(
  { text, excerpt, start }: Piece,
  hasRepeats: boolean,
): (path: JsonPath) => Place {
  let indexes: Map<number, Members<Member>> | undefined;
  // Of a repeated key, the last counts.
  const index = hasRepeats ? (all: Iterable<[string, Member]>) => new Map(all) : indexOnDemand;
  const membersOf = ({ valueStart }: Member): Members<Member> =>
    cached((indexes ??= new Map()), valueStart, () => index(scanMembers(text, valueStart)));
  return (path) => excerpt.placeAt(start + deepestMember(TOP, path, membersOf).start);
}

/** Follows a path as far as it exists. */
export function deepestMember<M>(
  top: M,
  [step, ...rest]: JsonPath,
  membersOf: (member: M) => Members<M> | undefined,
): M {
  const member = step === undefined ? undefined : membersOf(top)?.get(String(step));
  return member ? deepestMember(member, rest, membersOf) : top;
}

/** Scans only as far as the key that is asked for. */
function indexOnDemand(rest: Iterator<[string, Member], void>): Members<Member> {
  const members = new Map<string, Member>();
  return {
    get(key) {
      while (!members.has(key)) {
        const { value } = rest.next();
        if (!value) break;
        members.set(...value);
      }
      return members.get(key);
    },
  };
}

function* scanMembers(text: string, opening: number): Generator<[string, Member], void> {
  const isObject = text[opening] === "{";
  if (!isObject && text[opening] !== "[") return;
  // Each turn begins at the opening bracket or at a comma.
  for (let at = opening, count = 0; at === opening || text[at] === ","; count++) {
    const start = skipGap(text, at + 1);
    if (text[start] === "}" || text[start] === "]") break;
    let key = String(count);
    let valueStart = start;
    if (isObject) {
      const keyEnd = scanValue(text, start).end;
      key = JSON.parse(text.slice(start, keyEnd)) as string;
      valueStart = skipGap(text, skipGap(text, keyEnd) + 1);
    }
    yield [key, { start, valueStart }];
    at = skipGap(text, scanValue(text, valueStart).end);
  }
}

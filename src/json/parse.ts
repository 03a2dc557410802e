import { MANY_KEYS, type Json } from "../model/json.js";
import { countKeys, countManyKeys } from "./keys.js";
import { isBigInteger, isRounded, numberAt, parseWithBigIntegers } from "./numbers.js";
import { parseTolerantly, type FileRole, type Parsed } from "./parse-tolerantly.js";
import type { Piece } from "./piece.js";
import type { Parsers } from "./source.js";

export function parsePiece(piece: Piece, role: FileRole, parsers: Parsers): Parsed {
  return parseNatively(piece, role) ?? parseTolerantly(piece, role, parsers);
}

/** Gives nothing where `JSON.parse` fails or loses something. */
function parseNatively({ text, scan, excerpt }: Piece, role: FileRole): Parsed | undefined {
  const long =
    role === "sample" ? scan.longNumbers.map((offset) => numberAt(excerpt.text, offset)) : [];
  const isBig = (token: string): boolean => isBigInteger(token, Number(token));
  if (scan.isLoose || long.some((token) => !isBig(token) && isRounded(token, Number(token))))
    return undefined;
  const bigIntegers = long.filter(isBig);
  let value: Json;
  try {
    value = bigIntegers.length > 0 ? parseWithBigIntegers(text) : (JSON.parse(text) as Json);
  } catch {
    return undefined;
  }
  const count = scan.keyCount < MANY_KEYS ? countKeys(value) : countManyKeys(value);
  const hasRepeats = count !== scan.keyCount;
  return hasRepeats ? undefined : { value, rounded: [], bigIntegers, hasRepeats };
}

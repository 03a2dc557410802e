import { put } from "../../templates/json.js";
import { refuse } from "../model/diagnostic.js";
import type { Sample } from "../model/host.js";
import { ownValue, REPEATS, type Json, type JsonObject, type JsonPath } from "../model/json.js";
import { repeatedKey } from "./keys.js";
import { isBigInteger, isRounded } from "./numbers.js";
import type { Piece } from "./piece.js";
import { skipGap } from "./scan.js";
import type { Parsers } from "./source.js";
import { describeFault } from "./syntax-errors.js";

export type Parsed = Pick<Sample, "value" | "rounded" | "bigIntegers" | "hasRepeats">;

/** Only a sample keeps big integers, and only a sidecar refuses repeated keys. */
export type FileRole = "sample" | "schema" | "sidecar";

const MAX_ROUNDED = 32;

/** Reads what `JSON.parse` cannot, or would lose, and explains what is not JSON at all. */
export function parseTolerantly(piece: Piece, role: FileRole, parsers: Parsers): Parsed {
  const jsonc = parsers.jsonc();
  const top: Json[] = [];
  const open: (Json[] | JsonObject)[] = [];
  const rounded: { path: JsonPath; text: string }[] = [];
  const bigIntegers: string[] = [];
  let hasRepeats = false;
  let key = "";
  let firstKeyAt = -1;

  const add = (value: Json): void => {
    const parent = open.at(-1) ?? top;
    if (Array.isArray(parent)) parent.push(value);
    else {
      noteRepeat(parent, key, value);
      hasRepeats ||= REPEATS in parent;
      put(parent, key, value);
    }
  };
  const begin = (container: Json[] | JsonObject): void => {
    add(container);
    open.push(container);
  };

  jsonc.visit(
    piece.text,
    {
      onObjectBegin(offset) {
        firstKeyAt = skipGap(piece.text, offset + 1);
        begin({});
      },
      onArrayBegin: () => begin([]),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(name, offset) {
        key = name;
        if (role === "sidecar" && Object.hasOwn(open.at(-1) ?? top, name)) {
          refuse(repeatedKey(name), piece.excerpt.placeAt(piece.start + offset));
        }
      },
      onLiteralValue(value: Json, offset, length, _line, _column, path) {
        if (role !== "sample" || typeof value !== "number") return add(value);
        const text = piece.text.slice(offset, offset + length);
        if (isBigInteger(text, value)) {
          bigIntegers.push(text);
          return add(BigInt(text));
        }
        if (rounded.length < MAX_ROUNDED && isRounded(text, value)) {
          rounded.push({ path: path(), text });
        }
        add(value);
      },
      onError(code, offset, length) {
        const { excerpt, inLastExcerpt } = piece;
        // The parser takes a number's leading zero for a number of its own.
        const hasLeadingZero = offset > 0 && /^0\d/.test(piece.text.slice(offset - 1, offset + 1));
        const at = piece.start + offset - Number(hasLeadingZero);
        const name = jsonc.printParseErrorCode(code);
        // It also asks for a value where an object begins with a comma.
        const lacksKey = name === "ValueExpected" && offset === firstKeyAt;
        const message = describeFault({
          code: hasLeadingZero ? "InvalidNumberFormat" : lacksKey ? "PropertyNameExpected" : name,
          rest: excerpt.text.slice(at, at + 200),
          isAtTop: open.length === 0,
          isAtEnd: inLastExcerpt && /^\s{0,4}$/.test(excerpt.text.slice(at + length)),
        });
        refuse(message, excerpt.placeAt(at));
      },
    },
    { allowTrailingComma: true },
  );
  return { value: top[0] ?? null, rounded, bigIntegers, hasRepeats };
}

/** The text of a piece that has been parsed, without comments and trailing commas. */
export function strictText({ text, scan }: Piece, parsers: Parsers): string {
  if (!scan.isLoose) return text;
  const scanner = parsers.jsonc().createScanner(text, true);
  const tokens: string[] = [];
  for (scanner.scan(); scanner.getTokenLength() > 0; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if ((token === "]" || token === "}") && tokens.at(-1) === ",") tokens.pop();
    tokens.push(token);
  }
  return tokens.join("");
}

function noteRepeat(object: JsonObject, key: string, value: Json): void {
  const earlier = ownValue(object, key);
  if (earlier === undefined) return;
  const repeats = (object[REPEATS] ??= new Map()) as Map<string, Json[]>;
  const values = repeats.get(key);
  if (values) values.push(value);
  else repeats.set(key, [earlier, value]);
}

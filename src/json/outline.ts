import type { Json, JsonObject } from "../model/json.js";

/** Longer keys and values are cut here. */
const MAX_TOKEN_LENGTH = 256;

const QUOTE = 0x22;
const STAR = 0x2a;
const COMMA = 0x2c;
const SLASH = 0x2f;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

type State = "code" | "string" | "escape" | "slash" | "lineComment" | "comment" | "commentStar";

/**
 * The wanted members of the first object in a text, with objects and arrays left empty. It holds
 * one chunk at a time, and leaves it to a parser to judge the syntax.
 */
export function outlineOf(chunks: Iterable<string>, wanted: ReadonlySet<string>): JsonObject {
  const outline: Record<string, Json> = {};
  let state: State = "code";
  let depth = 0;
  let token = "";
  let key: Json | undefined;
  const endMember = (): void => {
    if (typeof key === "string" && wanted.has(key)) outline[key] = valueOf(token);
    [key, token] = [undefined, ""];
  };

  for (const chunk of chunks) {
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (state === "string") {
        if (code === QUOTE) state = "code";
        else if (code === BACKSLASH) state = "escape";
      } else if (state === "escape") {
        state = "string";
      } else if (state !== "code" || code === SLASH) {
        state = nextInComment(state, code);
        continue;
      } else if (code === QUOTE) {
        state = "string";
      } else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
        if (++depth <= 2) token = depth === 1 ? "" : code === OPEN_BRACE ? "{}" : "[]";
        continue;
      } else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) {
        if (--depth > 0) continue;
        endMember();
        return outline;
      } else if (depth !== 1 || code <= 0x20) {
        continue;
      } else if (code === COLON) {
        [key, token] = [valueOf(token), ""];
        continue;
      } else if (code === COMMA) {
        endMember();
        continue;
      }
      if (depth === 1 && token.length < MAX_TOKEN_LENGTH) token += chunk.charAt(at);
    }
  }
  endMember();
  return outline;
}

function nextInComment(state: State, code: number): State {
  if (state === "code") return "slash";
  if (state === "slash") return code === STAR ? "comment" : "lineComment";
  if (state === "lineComment") return code === 0x0a || code === 0x0d ? "code" : state;
  if (state === "commentStar" && code === SLASH) return "code";
  return code === STAR ? "commentStar" : "comment";
}

function valueOf(token: string): Json {
  try {
    return JSON.parse(token) as Json;
  } catch {
    return null;
  }
}

/** Which of the wanted keys begin a line of a YAML text. */
export function topLevelYamlKeys(
  chunks: Iterable<string>,
  wanted: ReadonlySet<string>,
): Set<string> {
  const found = new Set<string>();
  let tail = "\n";
  for (const chunk of chunks) {
    const text = tail + chunk;
    for (const [, key = ""] of text.matchAll(/[\r\n]["']?([\w$]{1,64})["']?:/g))
      if (wanted.has(key)) found.add(key);
    tail = text.slice(-MAX_TOKEN_LENGTH);
  }
  return found;
}

import type { Json, JsonObject } from "../model/json.js";

/** Longer keys and values are cut here. */
const MAX_TOKEN_LENGTH = 256;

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
      const char = chunk.charAt(at);
      if (state === "string") {
        if (char === '"') state = "code";
        else if (char === "\\") state = "escape";
      } else if (state === "escape") {
        state = "string";
      } else if (state !== "code" || char === "/") {
        state = nextInComment(state, char);
        continue;
      } else if (char === '"') {
        state = "string";
      } else if (char === "{" || char === "[") {
        if (++depth <= 2) token = depth === 1 ? "" : char === "{" ? "{}" : "[]";
        continue;
      } else if (char === "}" || char === "]") {
        if (--depth > 0) continue;
        endMember();
        return outline;
      } else if (depth !== 1 || char <= " ") {
        continue;
      } else if (char === ":") {
        [key, token] = [valueOf(token), ""];
        continue;
      } else if (char === ",") {
        endMember();
        continue;
      }
      if (depth === 1 && token.length < MAX_TOKEN_LENGTH) token += char;
    }
  }
  endMember();
  return outline;
}

function nextInComment(state: State, char: string): State {
  if (state === "code") return "slash";
  if (state === "slash") return char === "*" ? "comment" : "lineComment";
  if (state === "lineComment") return char === "\n" || char === "\r" ? "code" : state;
  if (state === "commentStar" && char === "/") return "code";
  return char === "*" ? "commentStar" : "comment";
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

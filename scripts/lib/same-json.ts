import { isDeepStrictEqual } from "node:util";

const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/g;
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{1,3})?(Z|[+-]\d\d:\d\d)$/i;

function comparable(text: string): unknown {
  const marked = text.replace(TOKEN, (token) =>
    /^-?\d{16,}$/.test(token) ? `"#${token}"` : token,
  );
  return JSON.parse(marked, (_, value: unknown) => {
    if (typeof value === "string" && DATE_TIME.test(value))
      return `@${Date.parse(value.toUpperCase()) || value}`;
    return value === 0 ? 0 : value;
  });
}

/** Equal as JSON: big integers by their digits, and date-times by their instant. */
export function isSameJson(a: string, b: string): boolean {
  return isDeepStrictEqual(comparable(a), comparable(b));
}

// A decoded value as JavaScript, since JSON would hide a Date, a bigint or a Map.

const LINE_WIDTH = 40;
/** Two spaces for each level. What lies deeper is cut. */
const MAX_MARGIN = 200;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export function valueText(value: unknown, margin = ""): string {
  const inner = (each: unknown): string => valueText(each, `${margin}  `);
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "object" || value === null) return String(value);
  if (margin.length > MAX_MARGIN) return "…";
  if (value instanceof Date || value instanceof URL)
    return `new ${value.constructor.name}(${JSON.stringify(value)})`;
  if (value instanceof Map || value instanceof Set || value instanceof Uint8Array)
    return `new ${value.constructor.name}(${valueText([...value], margin)})`;
  if (Array.isArray(value)) return enclosed("[", value.map(inner), "]", margin);
  const properties = Object.entries(value).map(
    ([key, each]) => `${IDENTIFIER.test(key) ? key : JSON.stringify(key)}: ${inner(each)}`,
  );
  return properties.length === 0 ? "{}" : enclosed("{ ", properties, " }", margin);
}

function enclosed(open: string, items: readonly string[], close: string, margin: string): string {
  const line = open + items.join(", ") + close;
  if (items.length === 0 || (margin.length + line.length <= LINE_WIDTH && !line.includes("\n")))
    return line;
  const lines = items.map((item) => `${margin}  ${item},\n`);
  return `${open.trim()}\n${lines.join("")}${margin}${close.trim()}`;
}

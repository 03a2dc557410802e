import { pathTo } from "../../templates/errors.js";
import { isJsonObject, type Json } from "./json.js";

/** A key, a position, or `null` for each element or map value. */
export type Step = string | number | null;

/** The start of a selector that finds a key anywhere. */
export const ANYWHERE = "**";

export interface Selector {
  /** A type's name, or `ANYWHERE`. */
  readonly start: string;
  readonly steps: readonly Step[];
}

const START = /^(?:\*\*|[\p{ID_Start}_$][\p{ID_Continue}$]*)/u;
const STEP = /\.([^.[\]]+)|\[(?:(\*)|(\d+)|("(?:[^"\\]|\\.)*")|'([^']*)')\]/sy;

export function parseSelector(text: string): Selector | undefined {
  const start = START.exec(text)?.[0];
  const steps = start === undefined ? undefined : parseSteps(text.slice(start.length));
  if (start === undefined || !steps) return undefined;
  return start === ANYWHERE && typeof steps[0] !== "string" ? undefined : { start, steps };
}

/** Reads a path that starts at some value, such as `d.results` or `columns[*].name`. */
export function parsePath(text: string): Step[] | undefined {
  return parseSteps(text.startsWith("[") ? text : `.${text}`);
}

function parseSteps(text: string): Step[] | undefined {
  const steps: Step[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < text.length;) {
    const match = STEP.exec(text);
    if (!match) return undefined;
    const [, plain, each, index, quoted, singleQuoted] = match;
    try {
      if (each || plain === "*") steps.push(null);
      else
        steps.push(
          index ? Number(index) : (plain ?? singleQuoted ?? String(JSON.parse(quoted ?? ""))),
        );
    } catch {
      return undefined;
    }
  }
  return steps;
}

export function formatSelector({ start, steps }: Selector): string {
  return start + steps.map(formatStep).join("");
}

/** As a `MappingError` has it: `$.lines[1].qty`. */
export function formatJsonPath(steps: readonly Step[]): string {
  return formatSelector({ start: "$", steps });
}

function formatStep(step: Step): string {
  return step === null ? "[*]" : pathTo(step).slice(1);
}

/** A line for the `rules` of a YAML sidecar. */
export function formatRule(selector: string, rule: string): string {
  const plain = /^[\p{L}_][\p{L}\d_.[\]*]*$/u.test(selector);
  return `${plain ? selector : `'${selector.replaceAll("'", "''")}'`}: { ${rule} }`;
}

/** A key or other text as a value inside a rule. */
export function formatWord(text: string): string {
  const plain = /^[A-Za-z_][\w-]*$/.test(text) && !/^(true|false|null)$/i.test(text);
  return plain ? text : JSON.stringify(text);
}

/** A value as YAML on one line: `{ convert: date, nullValues: [""] }`. */
export function flowText(value: Json): string {
  if (typeof value === "string") return formatWord(value);
  if (Array.isArray(value)) return `[${value.map(flowText).join(", ")}]`;
  if (!isJsonObject(value)) return String(value);
  const pairs = Object.entries(value).map(([key, each]) => `${formatWord(key)}: ${flowText(each)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

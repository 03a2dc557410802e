import { cached } from "../../model/collections.js";
import { WIDTH } from "../syntax/doc.js";

/** A top-level declaration of `templates/`, with its comment. */
export interface Helper {
  readonly name: string;
  readonly text: string;
}

export type Helpers = ReadonlyMap<string, Helper>;

const DECLARATION = /^export (?:function|const|let|class|type|interface) (\w+)/m;
const EXPORTED = ["Json", "MappingError", "ParseResult"];
/** What a reader of the module looks for first. The others keep the order of their files. */
const LEADING = ["Json", "JsonObject", "PathKey", "MappingError"];

const parsed = new WeakMap<readonly string[], Helpers>();

export function readHelpers(templates: readonly string[]): Helpers {
  return cached(parsed, templates, () => {
    const blocks = templates.flatMap((template) =>
      template.replaceAll("\r\n", "\n").split(/\n\n(?=export |\/)/),
    );
    const helpers = blocks.flatMap((block): Helper[] => {
      const name = DECLARATION.exec(block)?.[1];
      if (name === undefined) return [];
      return [
        { name, text: (EXPORTED.includes(name) ? block : block.replace(/^export /m, "")).trim() },
      ];
    });
    return new Map(helpers.map((helper) => [helper.name, helper]));
  });
}

/** The text of the named helpers and of all that they need. */
export function printHelpers(helpers: Helpers, wanted: Iterable<string>): string[] {
  const needed = new Set(wanted);
  for (const name of needed) {
    const helper = helpers.get(name);
    if (!helper) throw new Error(`No helper is called ${name}`);
    for (const used of namesUsedBy(helper)) if (helpers.has(used)) needed.add(used);
  }
  const order = new Set([...LEADING, ...helpers.keys()]);
  return [...order].flatMap((name) =>
    needed.has(name) ? [rejoinSignature(helpers.get(name)?.text ?? "")] : [],
  );
}

const NOT_CODE =
  /\/\*[^]*?\*\/|\/\/.*|(?<=[(=,:?!&|] ?|return |^ *)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`$]*(?:`|\$)|(?<=\})[^`{}\n]*`/gm;
const TYPE_KEYWORD = /^(string|number|boolean|object|bigint)$/;
const usedNames = new WeakMap<Helper, string[]>();

function namesUsedBy(helper: Helper): string[] {
  return cached(usedNames, helper, () => {
    const code = helper.text.replace(NOT_CODE, '""');
    const mentions = [...code.matchAll(/(?<![\w$]|[^.]\.)[A-Za-z_]\w*/g)];
    // Some helpers are named like a type; those count where they are called or passed.
    const isValue = (name: string, at: number): boolean =>
      code[at + name.length] === "(" ||
      (code[at + name.length] === ")" && code.slice(0, at).endsWith(", "));
    return mentions
      .filter((found) => !TYPE_KEYWORD.test(found[0]) || isValue(found[0], found.index))
      .map((found) => found[0]);
  });
}

/** Without its `export`, a signature that was broken over several lines may fit on one. */
function rejoinSignature(text: string): string {
  const broken = /^(function .*\()\n((?: {2}.*\n)+?)(\).*\{)$/m;
  return text.replace(broken, (whole, opening: string, params: string, closing: string) => {
    const joined = opening + params.trim().replace(/,\n +/g, ", ").replace(/,$/, "") + closing;
    return joined.length <= WIDTH ? joined : whole;
  });
}

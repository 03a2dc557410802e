import { cached, distinct, present } from "../../model/collections.js";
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
    const leading = LEADING.flatMap((name) => helpers.filter((helper) => helper.name === name));
    return new Map([...leading, ...helpers].map((helper) => [helper.name, helper]));
  });
}

/** The text of the named helpers and of all that they need. */
export function printHelpers(helpers: Helpers, wanted: Iterable<string>): string[] {
  const needed = new Set(wanted);
  const preparedOf = (name: string): Prepared =>
    prepare(present(helpers.get(name), `helper ${name}`), helpers);
  for (const name of needed) for (const used of preparedOf(name).uses) needed.add(used);
  return [...helpers.keys()]
    .filter((name) => needed.has(name))
    .map((name) => preparedOf(name).text);
}

interface Prepared {
  readonly text: string;
  readonly uses: readonly string[];
}

const prepared = new WeakMap<Helper, Prepared>();

function prepare(helper: Helper, helpers: Helpers): Prepared {
  return cached(prepared, helper, () => ({
    text: rejoinSignature(helper.text),
    uses: distinct(namesIn(helper.text)).filter((name) => helpers.has(name)),
  }));
}

const NOT_CODE =
  /\/\*[^]*?\*\/|\/\/.*|(?<=[(=,:?!&|] ?|return |^ *)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n])+\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`$]*(?:`|\$)|(?<=\})[^`{}\n]*`/gm;
const TYPE_KEYWORD = /^(string|number|boolean|object|bigint)$/;

function namesIn(text: string): string[] {
  const code = text.replace(NOT_CODE, '""');
  const mentions = [...code.matchAll(/(?<![\w$]|[^.]\.)[A-Za-z_]\w*/g)];
  // Some helpers are named like a type; those count where they are called or passed.
  const isValue = (name: string, at: number): boolean =>
    code[at + name.length] === "(" ||
    (code[at + name.length] === ")" && code.slice(0, at).endsWith(", "));
  return mentions
    .filter((found) => !TYPE_KEYWORD.test(found[0]) || isValue(found[0], found.index))
    .map((found) => found[0]);
}

/** Without its `export`, a signature that was broken over several lines may fit on one. */
function rejoinSignature(text: string): string {
  const broken = /^(function .*\()\n((?: {2}.*\n)+?)(\).*\{)$/m;
  return text.replace(broken, (whole, opening: string, params: string, closing: string) => {
    const joined = opening + params.trim().replace(/,\n +/g, ", ").replace(/,$/, "") + closing;
    return joined.length <= WIDTH ? joined : whole;
  });
}

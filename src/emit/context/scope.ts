import { cached } from "../../model/collections.js";
import { camel, wordsOf } from "../../model/words.js";
import { isHelperName } from "../link/helpers.js";
import { isIdentifier } from "../syntax/text.js";

const RESERVED_WORDS =
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof undefined var void while with yield
  async of type declare module namespace require exports globalThis parseInt`.split(/\s+/);

/** The variables of generated functions. */
const LOCALS =
  "value json data start text item items name index extra result current matches digits source row marked wanted old".split(
    " ",
  );

const ALWAYS_TAKEN = new Set([...RESERVED_WORDS, ...LOCALS]);

const MAX_VARIABLE_LENGTH = 20;

/** The names at the top of a module, and the variables that must not hide them. */
export class Scope {
  private readonly taken: Set<string>;

  private readonly variables = new Set<string>();
  private readonly variableByType = new Map<string, string>();

  constructor(names: Iterable<string>) {
    this.taken = new Set(names);
  }

  /** A top-level name: the first of the given ones that is free, or else the last with a number. */
  claim(...names: readonly string[]): string {
    const isFree = (name: string): boolean => !this.isTaken(name) && !this.variables.has(name);
    let name = names.find(isFree);
    for (let count = 2; name === undefined; count++)
      name = [`${names.at(-1)}${count}`].find(isFree);
    this.taken.add(name);
    return name;
  }

  /** A variable for a value of some type: `order` for an Order. */
  variableFor(typeName: string, otherwise: string): string {
    const name = cached(this.variableByType, typeName, () => {
      const names = [camel(typeName), camel(wordsOf(typeName).at(-1) ?? "")];
      return (
        names.find(
          (each) =>
            each.length <= MAX_VARIABLE_LENGTH &&
            !/(Key|Json|Before|Read)$/.test(each) &&
            this.admit(each),
        ) ?? ""
      );
    });
    return name || otherwise;
  }

  /** A variable that belongs to a field, such as `labelsKey`. `used` holds those of the function. */
  local(stem: string, suffix: "Key" | "Json" | "Before" | "Read", used: Set<string>): string {
    const base = isIdentifier(camel(stem)) ? camel(stem) : "field";
    for (let count = 1; ; count++) {
      const name = `${base}${count > 1 ? count : ""}${suffix}`;
      if (!used.has(name) && this.admit(name)) return (used.add(name), name);
    }
  }

  private isTaken(name: string): boolean {
    return this.taken.has(name) || isHelperName(name) || ALWAYS_TAKEN.has(name);
  }

  private admit(name: string): boolean {
    if (!isIdentifier(name) || this.isTaken(name)) return false;
    this.variables.add(name);
    return true;
  }
}

import { cached, groupBy } from "../../model/collections.js";
import type { Import } from "../../model/converter.js";
import { compareText } from "../../model/text.js";
import { pascal } from "../../model/words.js";
import { isReserved } from "../../naming/reserved.js";
import { WIDTH } from "../syntax/doc.js";
import { stringLiteral } from "../syntax/text.js";
import type { EmitOptions } from "./options.js";
import type { Scope } from "./scope.js";

interface Binding {
  readonly from: string;
  readonly name: string;
  readonly local: string;
  isValue: boolean;
}

/** What a module imports from the user's files. */
export class Imports {
  private readonly bindings = new Map<string, Binding>();
  private readonly scope: Scope;
  private readonly extension: EmitOptions["importExtension"];

  constructor(scope: Scope, extension: EmitOptions["importExtension"]) {
    this.scope = scope;
    this.extension = extension;
  }

  /** The name that an import has in the module. */
  use(imported: Import, as: "value" | "type"): string {
    const { name } = imported;
    const from = imported.from + this.extensionOf(imported);
    const binding = cached(this.bindings, `${from}#${name}`, () => {
      const alias = /^\p{Lu}/u.test(name) ? `Imported${name}` : `imported${pascal(name)}`;
      return {
        from,
        name,
        local: this.scope.claim(...(isReserved(name) ? [] : [name]), alias),
        isValue: false,
      };
    });
    binding.isValue ||= as === "value";
    return binding.local;
  }

  print(): string[] {
    const sorted = [...this.bindings.values()].sort(
      (a, b) =>
        compareText(a.from, b.from) ||
        Number(b.isValue) - Number(a.isValue) ||
        compareText(a.name, b.name),
    );
    return [...groupBy(sorted, (binding) => binding.from)].map(([from, bindings]) => {
      const onlyTypes = bindings.every((binding) => !binding.isValue);
      const names = bindings.map(
        ({ name, local, isValue }) =>
          `${isValue || onlyTypes ? "" : "type "}${name}${local === name ? "" : ` as ${local}`}`,
      );
      const statement = (list: string): string =>
        `import ${onlyTypes ? "type " : ""}{${list}} from ${stringLiteral(from)};`;
      const flat = statement(` ${names.join(", ")} `);
      return flat.length <= WIDTH || names.length === 1
        ? flat
        : statement(`\n${names.map((name) => `  ${name},\n`).join("")}`);
    });
  }

  private extensionOf({ extension }: Import): string {
    if (extension === undefined || this.extension === "none") return "";
    return this.extension === "ts"
      ? extension
      : extension.replace(/^\.d(?=\.)/, "").replace(/tsx?$/, "js");
  }
}

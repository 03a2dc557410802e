import { cached } from "../../model/collections.js";
import type { Import } from "../../model/converter.js";
import { pascal } from "../../model/words.js";
import { isReserved } from "../../naming/reserved.js";
import type { CodeSymbol } from "../syntax/symbol.js";
import type { EmitOptions } from "./options.js";
import type { Scope } from "./scope.js";

export interface ImportBinding {
  readonly from: string;
  readonly name: string;
  readonly local: string;
  readonly isValue: boolean;
}

/** Gives the exports of the user's files their names in the module. */
export class Imports {
  readonly bindings = new Map<CodeSymbol, ImportBinding & { readonly source: Import }>();
  private readonly symbols = new Map<string, CodeSymbol>();
  private readonly locals = new Map<string, string>();
  private readonly scope: Scope;
  private readonly extension: EmitOptions["importExtension"];

  constructor(scope: Scope, extension: EmitOptions["importExtension"]) {
    this.scope = scope;
    this.extension = extension;
  }

  use(source: Import, as: "value" | "type"): CodeSymbol {
    const { name } = source;
    const from = source.from + this.extensionOf(source);
    return cached(this.symbols, `${as} ${from}#${name}`, () => {
      const alias = /^\p{Lu}/u.test(name) ? `Imported${name}` : `imported${pascal(name)}`;
      const local = cached(this.locals, `${from}#${name}`, () =>
        this.scope.claim(...(isReserved(name) ? [] : [name]), alias),
      );
      const symbol = { name: local, kind: "import" } as const;
      this.bindings.set(symbol, { source, from, name, local, isValue: as === "value" });
      return symbol;
    });
  }

  private extensionOf({ extension }: Import): string {
    if (extension === undefined || this.extension === "none") return "";
    return this.extension === "ts"
      ? extension
      : extension.replace(/^\.d(?=\.)/, "").replace(/tsx?$/, "js");
  }
}

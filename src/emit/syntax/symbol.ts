/** A top-level name of generated code. Code refers to the symbol, so the linker knows what it uses. */
export interface CodeSymbol {
  readonly name: string;
  readonly kind: "type" | "function" | "constant" | "helper" | "import";
}

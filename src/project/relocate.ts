import type { ts } from "ts-morph";

/** How a module that runs from another folder still finds what it found at home. */
export interface Relocation {
  /** The URL for a static import, and whether its attributes, such as `type: "json"`, still hold. */
  resolve(specifier: string): { readonly url: string; readonly keepsAttributes: boolean };
  /** An expression to stand for `import.meta`. */
  readonly meta: string;
  /** An expression to be called in place of `import()`. */
  readonly importer: string;
}

/** Rewrites all that depends on where a JavaScript module stands. */
export function relocate(compiler: typeof ts, code: string, relocation: Relocation): string {
  const { ScriptTarget, SyntaxKind } = compiler;
  const source = compiler.createSourceFile("module.js", code, ScriptTarget.Latest, true);
  let [result, copied] = ["", 0];
  const replace = (node: ts.Node, text: string): void => {
    result += code.slice(copied, node.getStart()) + text;
    copied = node.end;
  };
  const visit = (node: ts.Node): void => {
    if (compiler.isImportDeclaration(node) || compiler.isExportDeclaration(node)) {
      const { moduleSpecifier, attributes } = node;
      if (!moduleSpecifier || !compiler.isStringLiteral(moduleSpecifier)) return;
      const { url, keepsAttributes } = relocation.resolve(moduleSpecifier.text);
      replace(moduleSpecifier, JSON.stringify(url));
      if (attributes && !keepsAttributes) replace(attributes, "");
    } else if (compiler.isMetaProperty(node) && node.keywordToken === SyntaxKind.ImportKeyword) {
      replace(node, relocation.meta);
    } else if (node.kind === SyntaxKind.ImportKeyword) {
      replace(node, relocation.importer);
    } else compiler.forEachChild(node, visit);
  };
  visit(source);
  return result + code.slice(copied);
}

import { HEADER } from "../emit/module.js";

/** Another than a module's, so that neither kind of output replaces the other unasked. */
export const EXPORT_HEADER = "exported by mapper-codegen";

const REACH = 500;
const EXPORT_NOTE = `The wire format, ${EXPORT_HEADER}. Export it again instead of editing it.`;
const COMMENT_MARKS: readonly (readonly [RegExp, string])[] = [
  [/^(?:python|py|ruby|elixir|crystal|cr|crystallang)$/, "#"],
  [/^(?:elm|haskell)$/, "--"],
];

/** A formatter may put a pragma before the header, so it need not be the first line. */
export function hasHeader(text: string, header = HEADER): boolean {
  return new RegExp(`^\\W*(?:comment\\W*)?(?:The wire format, )?${header}`, "m").test(
    text.slice(0, REACH),
  );
}

/** Marks an export in its own language, so that the next one may replace it. */
export function withExportHeader(code: string, target: string): string {
  if (hasHeader(code, EXPORT_HEADER)) return code;
  if (code.startsWith("{\n")) return `{\n  "$comment": "${EXPORT_NOTE}",${code.slice(1)}`;
  const mark = COMMENT_MARKS.find(([targets]) => targets.test(target))?.[1] ?? "//";
  return code.replace(/^(?:<\?php\n)?/, (opening) => `${opening}${mark} ${EXPORT_NOTE}\n\n`);
}

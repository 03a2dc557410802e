/** Differs from a module's header, so that an export never overwrites a module, or the reverse. */
export const EXPORT_HEADER = "The wire format, exported by mapper-codegen";

const EXPORT_NOTE = `${EXPORT_HEADER}. Export it again instead of editing it.`;

const COMMENT_MARKS: readonly (readonly [RegExp, string])[] = [
  [/^(?:python|py|ruby|elixir|crystal|cr|crystallang)$/, "#"],
  [/^(?:elm|haskell)$/, "--"],
];

/** Marks an export in its own language, so that the next one may replace it. */
export function withExportHeader(code: string, target: string): string {
  if (code.startsWith("{\n")) return `{\n  "$comment": "${EXPORT_NOTE}",${code.slice(1)}`;
  const mark = COMMENT_MARKS.find(([targets]) => targets.test(target))?.[1] ?? "//";
  return code.replace(/^(?:<\?php\n)?/, (opening) => `${opening}${mark} ${EXPORT_NOTE}\n\n`);
}

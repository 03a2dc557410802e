// The only place where text from inputs becomes code: as a literal, an identifier or a comment.

import { isAscii } from "../../model/text.js";

/** Characters that end a line, cannot be seen, reorder text, or are not valid UTF-8. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Cf}]|(?! )\p{Zs}/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

export function escapeUnprintable(text: string): string {
  if (isAscii(text)) return text;
  const escapeUnit = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(
    UNPRINTABLE,
    (found) => SHORT_ESCAPES[found] ?? found.split("").map(escapeUnit).join(""),
  );
}

/** In double quotes, unless single ones need fewer escapes. */
export function stringLiteral(text: string): string {
  if (/^[ !#-[\]-~]*$/.test(text)) return `"${text}"`;
  const quote = text.split('"').length > text.split("'").length ? "'" : '"';
  return (
    quote + escapeUnprintable(text.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`)) + quote
  );
}

export function numberLiteral(value: number): string {
  // Linters take the digits of a long integer for lost precision, but accept an exponent.
  const isLong = Number.isInteger(value) && !Number.isSafeInteger(value);
  return (isLong ? value.toExponential() : String(value)).replace("e+", "e");
}

export function isIdentifier(text: string): boolean {
  return (
    /^[A-Za-z_$][\w$]*$/.test(text) ||
    (/^[\p{L}_$][\p{L}\p{Mn}\p{Mc}\p{Nd}_$]*$/u.test(text) && isOldUnicode(text))
  );
}

/** Compilers and formatters disagree about letters that are new to Unicode. */
function isOldUnicode(text: string): boolean {
  return (
    /^\p{ID_Start}?\p{ID_Continue}*$/u.test(text.replaceAll("$", "")) &&
    !/[\ud800-\udfff]/.test(text)
  );
}

export function propertyKey(name: string): string {
  return isIdentifier(name) ? name : stringLiteral(name);
}

/** A regular expression as a literal, or `undefined` where compilers would object to one. */
export function regexLiteral(regex: RegExp): string | undefined {
  const plain =
    regex.flags === "u" &&
    regex.source.search(UNPRINTABLE) < 0 &&
    // Linters refuse control characters and empty classes, and targets before ES2018 named groups.
    !/\\x[01]|\\u00[01]| {2}|\[\^?\]|\(\?<[^=!]/.test(regex.source);
  return plain ? `/${dropNeedlessEscapes(regex.source)}/u` : undefined;
}

function dropNeedlessEscapes(source: string): string {
  const inClass = (body: string): string =>
    body.replace(/\\(.)/g, (escape, char: string, at: number) => {
      const isAtEdge = at === 1 || at === body.length - 3;
      const isNeedless =
        "./$*+?(){}|[".includes(char) || (char === "^" && at > 1) || (char === "-" && isAtEdge);
      return isNeedless ? char : escape;
    });
  return source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, (part) =>
    part.startsWith("[") ? inClass(part) : part,
  );
}

export function lineComment(text: string): string {
  return `// ${escapeUnprintable(text)}`;
}

/** The lines of a JSDoc comment, wrapped to `width`. Each of `tags` is trusted up to its space. */
export function docComment(
  text: string | undefined,
  tags: readonly string[],
  width: number,
): string[] {
  // A tag at the start of a line would be obeyed: `@internal` drops a declaration from .d.ts files.
  const prose = (text ?? "").trim().replace(/(^|\s)@(?=[a-zA-Z])/g, "$1\\@");
  const lines = [prose, ...tags]
    .filter((part) => part !== "")
    .flatMap((part) => part.split(/\r\n|[\n\r\u2028\u2029]/))
    .map((line) =>
      escapeUnprintable(line.replaceAll("\t", "  ").replaceAll("\u00a0", " "))
        .replaceAll("*/", "*\\/")
        .trimEnd(),
    );
  if (lines.length === 0) return [];
  if (lines.length === 1 && `/** ${lines[0]} */`.length <= width) return [`/** ${lines[0]} */`];
  return [
    "/**",
    ...lines.flatMap((line) => wrap(line, width - 3)).map((line) => ` * ${line}`.trimEnd()),
    " */",
  ];
}

function wrap(line: string, width: number): string[] {
  if (line.length <= width) return [line];
  const lines: string[] = [];
  let current = "";
  for (const word of line.match(/\s*\S+/g) ?? []) {
    if (current !== "" && current.length + word.length > width) {
      lines.push(current);
      current = word.trimStart();
    } else current += word;
  }
  return [...lines, current];
}

import { quoted } from "../model/text.js";
import { CUT_OFF } from "./source.js";

type Causes = readonly (readonly [RegExp, string])[];

const FOREIGN_TEXTS: Causes = [
  [
    /^\s*<(?:!doctype html|html|head|body|title|h1|div|p|pre|meta|script|center|br|!--)(?!\w)/i,
    "This is an HTML page, probably an error or sign-in page. Check the address and the credentials, and download it again.",
  ],
  [/^\s*<[?a-z]/i, "This is XML or HTML, not JSON. Ask the server for application/json."],
  [
    /^\s*(?:HTTP\/\d|(?:GET|POST|PUT|PATCH|DELETE) \S+ HTTP\/\d|content-type: *\w+\/)/i,
    "HTTP headers stand before the body. Remove them, or download with curl without -i.",
  ],
  [/^\{\\rtf/, "This is rich text (RTF). Save it as plain text."],
  [
    /^version https:\/\/git-lfs/,
    "This is a Git LFS pointer, not the file itself. Run git lfs pull.",
  ],
];

const FOREIGN_TOKENS: Causes = [
  [
    /^[-+]?(?:nan|inf|infinity)\b/i,
    "NaN and Infinity are not JSON. Write null, or a string in double quotes.",
  ],
  [
    /^(?:True|False|None)\b/,
    "True, False and None are Python's, not JSON. Write true, false and null, or save with json.dumps.",
  ],
  [
    /^[bu]?'/,
    "Single quotes are Python's or JavaScript's, not JSON. Use double quotes, or save with json.dumps or JSON.stringify.",
  ],
  [/^undefined\b/, "undefined is not JSON. Write null, or leave the key out."],
  [/^[“”„‘’«»]/, 'This is a typographic quote, as word processors make them. Use a plain ".'],
  [/^(?:\.\.\.|…)/, "An ellipsis stands for something left out. Remove it, or fill it in."],
  [/^#/, "A comment in JSON starts with //, not #. YAML belongs in a .yaml file."],
  [/^(?:\{\{|\$\{)/, "This is a template's placeholder. Put a real value in its place."],
  [/^\\"/, 'This quote is escaped, as in a log. Replace each \\" with ".'],
];

const BAD_NUMBER =
  "This is not a JSON number. Write it like 12, -0.5 or 1e6, or as a string in double quotes.";
const BAD_ESCAPE = "This string has an escape that JSON lacks. Write a backslash as \\\\.";
const FAULTS: Readonly<Record<string, string>> = {
  InvalidNumberFormat: BAD_NUMBER,
  UnexpectedEndOfNumber: BAD_NUMBER,
  InvalidUnicode: BAD_ESCAPE,
  InvalidEscapeCharacter: BAD_ESCAPE,
  InvalidCharacter: "This string holds a raw tab or control character. Escape it, as in \\t.",
  UnexpectedEndOfString:
    "This string is not closed on its line. Add the quote, or write the line break as \\n.",
  UnexpectedEndOfComment: "This comment is never closed. End it with */.",
};
const EXPECTATIONS: Readonly<Record<string, string>> = {
  PropertyNameExpected: "a key in double quotes",
  ValueExpected: "a value",
  ColonExpected: "a colon",
  CommaExpected: "a comma or a closing bracket",
  CloseBraceExpected: "}",
  CloseBracketExpected: "]",
};

export interface SyntaxFault {
  readonly code: string;
  /** The text from the fault onwards. */
  readonly rest: string;
  /** Whether it stands where a top-level value should begin. */
  readonly isAtTop: boolean;
  /** Whether the token at fault is the last thing in the file. */
  readonly isAtEnd: boolean;
}

/** Recognizes text that is not JSON at all, such as an HTML page. */
export function describeForeignText(text: string): string | undefined {
  return findCause(FOREIGN_TEXTS, text.slice(0, 2000));
}

export function describeFault({ code, rest, isAtTop, isAtEnd }: SyntaxFault): string {
  if (rest === "") return CUT_OFF;
  const cause =
    (isAtTop ? describeForeignText(rest) : undefined) ?? findCause(FOREIGN_TOKENS, rest);
  if (cause !== undefined) return cause;
  if (code === "UnexpectedEndOfComment") return FAULTS[code] ?? CUT_OFF;
  if (isAtEnd && !/^[\]}]/.test(rest) && (!isAtTop || rest.startsWith('"'))) return CUT_OFF;
  const fault = FAULTS[code] ?? (/^[-+.]?\d/.test(rest) && code === "InvalidSymbol" && BAD_NUMBER);
  if (fault) return fault;
  if (/^(?! )[\p{C}\p{Z}]/u.test(rest)) {
    const name = (rest.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return `An invisible character, U+${name}, stands here. Remove it, or put a plain space.`;
  }
  if (isAtTop) return describeStrayText(rest);
  const found = quoted(/^(?:"[^"\r\n]*"|[\p{L}\p{N}_$.+-]+|[^])/u.exec(rest)?.[0] ?? "");
  const expected = EXPECTATIONS[code];
  return expected === undefined
    ? `${found} is not JSON. Keys and text need double quotes.`
    : `Expected ${expected}, but found ${found}. Correct the JSON here.`;
}

function describeStrayText(rest: string): string {
  if (rest.startsWith(",")) {
    return "A comma follows a whole value. Remove it, or put the values in [ ] to make an array.";
  }
  if (rest.startsWith(":")) return "A key stands outside an object. Put the text in { }.";
  if (/^[\]}]/.test(rest)) return "This bracket closes nothing. Remove it, or add its opening one.";
  const line = quoted(/^.{0,80}/u.exec(rest)?.[0]);
  return /^(?:---|- |[\w$-]+:\s)/.test(rest)
    ? `${line} is YAML or a header, not JSON. Save a sample as JSON; a schema or sidecar in YAML needs the extension .yaml.`
    : `Expected JSON, but found ${line}. Remove any text around the JSON.`;
}

function findCause(causes: Causes, text: string): string | undefined {
  return causes.find(([pattern]) => pattern.test(text))?.[1];
}

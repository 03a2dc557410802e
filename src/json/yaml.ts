import type * as Yaml from "yaml";
import { refuse } from "../model/diagnostic.js";
import type { Document } from "../model/host.js";
import type { JsonPath } from "../model/json.js";
import { readCommonYaml } from "./common-yaml.js";
import type { Excerpt } from "./excerpt.js";
import { deepestMember } from "./locate.js";
import { EMPTY, MAX_DEPTH, TOO_DEEP, type Parsers } from "./source.js";
import { describeForeignText } from "./syntax-errors.js";
import { yamlToJson } from "./yaml-to-json.js";

// Keys and merges are left to `yamlToJson`: the library's check of keys takes quadratic time.
const OPTIONS = { schema: "core", resolveKnownTags: false, uniqueKeys: false, merge: false };

export function readYaml(file: string, excerpt: Excerpt, parsers: Parsers): Document {
  const foreign = describeForeignText(excerpt.text);
  if (foreign !== undefined) refuse(foreign, excerpt.placeAt(0));
  return readCommonYaml(file, excerpt.text) ?? readAnyYaml(file, excerpt, parsers);
}

/** Reads all of YAML, and explains what is wrong with a text that is none. */
export function readAnyYaml(file: string, excerpt: Excerpt, parsers: Parsers): Document {
  const yaml = parsers.yaml();
  const documents = [...new yaml.Composer(OPTIONS).compose(tokenize(yaml, excerpt), true)];
  const error = documents.flatMap((each) => each.errors)[0];
  if (error) refuseSyntax(error, excerpt);
  const [root, second] = documents.flatMap(({ contents }) =>
    contents && contents.range[1] > contents.range[0] ? [contents] : [],
  );
  if (!root) refuse(EMPTY, { file });
  const message = "A second YAML document starts here. Give each a file of its own.";
  if (second) refuse(message, excerpt.placeAt(second.range[0]));

  const top = { start: root.range[0], node: yamlToJson(yaml, root, excerpt) };
  const startOf = (path: JsonPath): number =>
    deepestMember(top, path, ({ node }) => node.members).start;
  return { file, value: top.node.value, locate: (path) => excerpt.placeAt(startOf(path)) };
}

function refuseSyntax({ message, pos: [offset] }: Yaml.YAMLError, excerpt: Excerpt): never {
  const place = excerpt.placeAt(offset);
  const line = excerpt.text.slice(offset - place.column + 1, offset + 200);
  if (/^[^\r\n]*\u00a0/.test(line)) {
    refuse("This line is not valid YAML, and holds a no-break space. Put a plain space.", place);
  }
  const [, indent, selector] = /^( *)(\*\*\S*):/.exec(line) ?? [];
  if (indent !== undefined) {
    const hint = `YAML takes a key that starts with * for an alias. Put it in quotes: '${selector}'.`;
    refuse(hint, { ...place, column: indent.length + 1 });
  }
  return refuse(
    `This is not valid YAML: ${message.replace(/\.$/, "")}. Check the indentation, and put text with special characters in quotes.`,
    place,
  );
}

/** The library builds nodes by recursion, so depth is checked before it gets there. */
function* tokenize(yaml: typeof Yaml, excerpt: Excerpt): Generator<Yaml.CST.Token, void> {
  const parser = new yaml.Parser();
  const text = withoutFence(excerpt.text.replace(/\r(?!\n)/g, "\n"));
  for (const lexeme of new yaml.Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) refuse(TOO_DEEP, excerpt.placeAt(parser.offset));
  }
  yield* parser.end();
}

/** Turns the fence's lines into comments, so that offsets stay. */
function withoutFence(text: string): string {
  const fence = /^\s*(```|~~~)/.exec(text)?.[1];
  if (fence === undefined) return text;
  const opened = text.replace(fence, "###");
  const closing = opened.lastIndexOf(`\n${fence}`);
  return closing < 0 ? opened : `${opened.slice(0, closing)}\n###${opened.slice(closing + 4)}`;
}

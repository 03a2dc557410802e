import { CUT_OFF } from "./source.js";

/** Bytes that are not text. The reader knows the place, and turns this into a diagnostic. */
export class Undecodable extends Error {
  /** The good text between the last chunk given and the fault. */
  readonly before: string;

  constructor(message: string, before = "") {
    super(message);
    this.before = before;
  }
}

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const HEAD_LENGTH = 16;
const NO_BYTES: Uint8Array = new Uint8Array();
const STRICT = { fatal: true, ignoreBOM: true };
const UTF8 = new TextDecoder("utf-8", STRICT);
const SAVE_AS_UTF8 = "Save it as UTF-8.";
const UTF32 = `The file's encoding is UTF-32. ${SAVE_AS_UTF8}`;
const BINARY = "The file is binary, not text. Give the JSON itself, saved as UTF-8.";

const FOREIGN_STARTS: readonly (readonly [readonly number[], string])[] = [
  [
    [0x1f, 0x8b],
    "The file is compressed with gzip. Unpack it, or download with curl --compressed.",
  ],
  [[0x50, 0x4b, 3, 4], "The file is a zip archive. Unpack it, and give the files inside."],
  [[0x28, 0xb5, 0x2f, 0xfd], "The file is compressed with zstd. Unpack it first."],
  [[0x25, 0x50, 0x44, 0x46], "The file is a PDF. Give the JSON itself, saved as UTF-8."],
  [[0xff, 0xfe, 0, 0], UTF32],
  [[0, 0, 0xfe, 0xff], UTF32],
];

/** The text of UTF-8, or of UTF-16 with a byte-order mark, without that mark. */
export function* decodeChunks(chunks: Iterable<Uint8Array>): Generator<string, void> {
  let encoding: Encoding | undefined;
  let held = NO_BYTES;
  const decodeHeld = (): string => {
    const first = encoding === undefined;
    encoding ??= detectEncoding(held);
    const end = endOfWholeCharacters(held, encoding);
    const text = decode(held.subarray(0, end), encoding);
    held = new Uint8Array(held.subarray(end));
    return first && text.startsWith("\ufeff") ? text.slice(1) : text;
  };
  for (const chunk of chunks) {
    held = held.length === 0 && chunk.length >= HEAD_LENGTH ? chunk : joined(held, chunk);
    if (encoding || held.length >= HEAD_LENGTH) yield decodeHeld();
  }
  if (!encoding) yield decodeHeld();
  if (held.length > 0) throw new Undecodable(CUT_OFF);
}

function detectEncoding(bytes: Uint8Array): Encoding {
  const startsWith = (start: readonly number[]): boolean =>
    start.every((byte, index) => bytes[index] === byte);
  for (const [start, message] of FOREIGN_STARTS) {
    if (startsWith(start)) throw new Undecodable(message);
  }
  if (startsWith([0xff, 0xfe])) return "utf-16le";
  if (startsWith([0xfe, 0xff])) return "utf-16be";
  const head = bytes.subarray(0, HEAD_LENGTH);
  if (!head.includes(0)) return "utf-8";
  if (!/^(?:[\t-~]\0){2}|^(?:\0[\t-~]){2}/.test(String.fromCharCode(...head))) {
    throw new Undecodable(BINARY);
  }
  throw new Undecodable(
    `The file's encoding seems to be UTF-16 without a byte-order mark. ${SAVE_AS_UTF8}`,
  );
}

// A decoder's own streaming mode is several times slower than decoding whole characters.
function endOfWholeCharacters(bytes: Uint8Array, encoding: Encoding): number {
  if (encoding !== "utf-8") {
    const end = bytes.length - (bytes.length % 2);
    const highByte = bytes[encoding === "utf-16le" ? end - 1 : end - 2] ?? 0;
    return highByte >= 0xd8 && highByte <= 0xdb ? end - 2 : end;
  }
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0;
    if (byte < 0x80) break;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 0;
    if (needed > back) return bytes.length - back;
  }
  return bytes.length;
}

function decode(bytes: Uint8Array, encoding: Encoding): string {
  try {
    return (encoding === "utf-8" ? UTF8 : new TextDecoder(encoding, STRICT)).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const before = text.slice(0, text.indexOf("\ufffd"));
    if (encoding !== "utf-8") {
      throw new Undecodable(`The file's UTF-16 encoding is broken here. ${SAVE_AS_UTF8}`, before);
    }
    if (bytes.includes(0)) throw new Undecodable(BINARY, before);
    throw new Undecodable(
      `This is not UTF-8: the file's encoding is probably a legacy code page, such as Windows-1252. ${SAVE_AS_UTF8}`,
      before,
    );
  }
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(first.length + second.length);
  bytes.set(first);
  bytes.set(second, first.length);
  return bytes;
}

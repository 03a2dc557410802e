import { refuse } from "../model/diagnostic.js";
import type { Host, Sample } from "../model/host.js";
import { locator } from "./locate.js";
import { strictText } from "./parse-tolerantly.js";
import { parsePiece } from "./parse.js";
import { seekValue, takePiece, type Piece, type SliceRequest } from "./piece.js";
import { EMPTY, MIB, type Parsers, type Source } from "./source.js";
import { TextWindow } from "./text-window.js";

interface Limits {
  /** Values are sliced in a file of more bytes than this. */
  readonly above: number;
  /** The length of text after which a slice ends. */
  readonly length: number;
  /** A slice has at least this many members, so a value with fewer comes whole. */
  readonly members?: number;
}

/** The limits for arrays. Objects come whole, unless they have limits too. */
export interface Slicing extends Limits {
  readonly objects?: Limits;
}

// The garbage collector frees a short slice sooner, which saves both time and memory.
const ARRAYS: Slicing = { above: 4 * MIB, length: MIB / 64 };
const ARRAYS_AND_OBJECTS: Slicing = {
  ...ARRAYS,
  // An object with few keys is hardly a map, however large it is.
  objects: { above: 16 * MIB, length: MIB / 16, members: 100 },
};

/** `Host.readSamples`, for the files that `open` gives. */
export function sampleReader(
  open: (file: string) => Source,
  parsers: Parsers,
): Host["readSamples"] {
  return (file, { slicesObjects } = {}) => ({
    [Symbol.iterator]: () =>
      readSamples(open(file), parsers, slicesObjects ? ARRAYS_AND_OBJECTS : ARRAYS),
  });
}

/** Each top-level value of a file, holding only a window of its text at a time. */
export function* readSamples(
  source: Source,
  parsers: Parsers,
  slicing = ARRAYS,
): Generator<Sample, void> {
  const window = new TextWindow(source);
  const isLarge = source.size > slicing.above;
  try {
    window.extend(isLarge ? slicing.length : Infinity);
    if (!seekValue(window)) refuse(EMPTY, { file: source.file });
    do {
      const slice = sliceFor(window.excerpt.text.charAt(window.position), source.size, slicing);
      const piece = takePiece(window, slice);
      if (slice && piece.scan.stop === "cut") yield* readSlices(window, piece, parsers, slice);
      else yield toSample(piece, parsers);
    } while (seekValue(window));
  } finally {
    window.close();
  }
}

function sliceFor(opening: string, fileSize: number, slicing: Slicing): SliceRequest | undefined {
  const limits = opening === "[" ? slicing : opening === "{" ? slicing.objects : undefined;
  if (!limits || fileSize <= limits.above) return undefined;
  const { length, members = 1 } = limits;
  return { brackets: opening === "[" ? "[]" : "{}", length, members };
}

function* readSlices(
  window: TextWindow,
  first: Piece,
  parsers: Parsers,
  slice: SliceRequest,
): Generator<Sample, void> {
  for (let piece = first, sliceStart = 0; ; piece = takePiece(window, slice)) {
    const sample = toSample(piece, parsers);
    const { stop, keyCount, commaCount } = piece.scan;
    // A cut at a trailing comma leaves an empty last slice.
    const size = Array.isArray(sample.value) ? sample.value.length : keyCount;
    if (size > 0) yield { ...sample, sliceStart };
    if (stop !== "cut") return;
    sliceStart += commaCount;
  }
}

function toSample(piece: Piece, parsers: Parsers): Sample {
  // Spreading the parsed piece would add a quarter to the time for JSON Lines.
  const { value, rounded, bigIntegers, hasRepeats } = parsePiece(piece, "sample", parsers);
  return {
    value,
    rounded,
    bigIntegers,
    hasRepeats,
    text: () => strictText(piece, parsers),
    size: piece.text.length,
    locate: locator(piece, hasRepeats),
  };
}

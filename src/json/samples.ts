import { refuse } from "../model/diagnostic.js";
import type { Sample } from "../model/host.js";
import { locator } from "./locate.js";
import { strictText } from "./parse-tolerantly.js";
import { parsePiece } from "./parse.js";
import { seekValue, takePiece, type Piece } from "./piece.js";
import { EMPTY, MIB, type Parsers, type Source } from "./source.js";
import { TextWindow } from "./text-window.js";

export interface Slicing {
  /** Arrays are sliced in a file of more bytes than this. */
  readonly above: number;
  /** The length of text after which a slice ends. */
  readonly length: number;
}

const SLICING: Slicing = { above: 4 * MIB, length: MIB / 4 };

/** Each top-level value of a file, holding only a window of its text at a time. */
export function* readSamples(
  source: Source,
  parsers: Parsers,
  slicing = SLICING,
): Generator<Sample, void> {
  const window = new TextWindow(source);
  const isLarge = source.size > slicing.above;
  try {
    window.extend(isLarge ? slicing.length : Infinity);
    if (!seekValue(window)) refuse(EMPTY, { file: source.file });
    do {
      const isArray = window.excerpt.text[window.position] === "[";
      const piece = takePiece(window, isLarge && isArray ? slicing.length : undefined);
      if (piece.scan.stop === "cut") yield* readSlices(window, piece, parsers, slicing.length);
      else yield toSample(piece, parsers);
    } while (seekValue(window));
  } finally {
    window.close();
  }
}

function* readSlices(
  window: TextWindow,
  first: Piece,
  parsers: Parsers,
  length: number,
): Generator<Sample, void> {
  for (let piece = first, sliceStart = 0; ; piece = takePiece(window, length)) {
    const sample = toSample(piece, parsers);
    const count = Array.isArray(sample.value) ? sample.value.length : 0;
    // A cut at a trailing comma leaves an empty last slice.
    if (count > 0) yield { ...sample, sliceStart };
    if (piece.scan.stop !== "cut") return;
    sliceStart += count;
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

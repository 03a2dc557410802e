import { refuse } from "../model/diagnostic.js";
import { decodeChunks, Undecodable } from "./encoding.js";
import { Excerpt } from "./excerpt.js";
import { MIB, type Source } from "./source.js";

// Engines cannot hold a string of much over 500 million characters.
const MAX_HELD = 400 * MIB;
const MAX_GROWTH = 64 * MIB;
/** A value that is longer than this is likely to fill the file. */
const LARGE_VALUE = 8 * MIB;

/** The part of a file's text that is being read. What lies before `position` may be dropped. */
export class TextWindow {
  excerpt: Excerpt;
  position = 0;
  /** Whether the excerpt runs to the end of the file. */
  isLast = false;
  private readonly chunks: Generator<string, void>;

  constructor({ file, chunks }: Source) {
    this.excerpt = new Excerpt("", { file, line: 1, column: 1 });
    this.chunks = decodeChunks(chunks);
  }

  /** Reads on. The text held at least doubles, so that scanning it afresh takes linear time. */
  extend(atLeast = 1): void {
    const origin = this.excerpt.placeAt(this.position);
    const held = this.excerpt.text.slice(this.position);
    if (held.length > MAX_HELD) {
      refuse(
        `This one value is larger than ${MAX_HELD / MIB} MiB. Save its items as JSON Lines or as a top-level array, which have no limit.`,
        origin,
      );
    }
    const parts = [held];
    try {
      let wanted = Math.max(atLeast, held.length > LARGE_VALUE ? MAX_GROWTH : held.length);
      while (wanted > 0 && !this.isLast) {
        const { done, value = "" } = this.chunks.next() as IteratorResult<string, undefined>;
        this.isLast = done === true;
        if (value !== "") parts.push(value);
        wanted -= value.length;
      }
    } catch (error) {
      if (!(error instanceof Undecodable)) throw error;
      const text = parts.join("") + error.before;
      refuse(error.message, new Excerpt(text, origin).placeAt(text.length));
    }
    this.excerpt = new Excerpt(parts.join(""), origin);
    this.position = 0;
  }

  close(): void {
    this.chunks.return();
  }
}

import { readDocument } from "../../src/json/document.js";
import { readSamples, type Slicing } from "../../src/json/samples.js";
import type { Source } from "../../src/json/source.js";
import type { Document, Sample } from "../../src/model/host.js";
import { libraries } from "../../src/project/package-files.js";

type Content = string | Uint8Array;

/** Cuts chunks of the given lengths in turn, and reuses one buffer as the file reader does. */
export function sourceOf(content: Content, file = "a.json", lengths = [1 << 20]): Source {
  const bytes = Buffer.from(content);
  function* chunks(): Generator<Uint8Array> {
    const buffer = Buffer.alloc(Math.min(bytes.length, Math.max(...lengths)));
    for (let at = 0, turn = 0; at < bytes.length; turn++) {
      const length = bytes.copy(buffer, 0, at, at + (lengths[turn % lengths.length] ?? 1));
      at += length;
      yield buffer.subarray(0, length);
    }
  }
  return { file, size: bytes.length, chunks: chunks() };
}

export function samplesOf(content: Content, lengths?: number[], slicing?: Slicing): Sample[] {
  return [...readSamples(sourceOf(content, "a.json", lengths), libraries, slicing)];
}

export function documentOf(file: string, content: Content): Document {
  return readDocument(sourceOf(content, file), libraries);
}

export function utf16(text: string, order: "le" | "be" = "le"): Buffer {
  const bytes = Buffer.from(`\ufeff${text}`, "utf16le");
  return order === "le" ? bytes : bytes.swap16();
}

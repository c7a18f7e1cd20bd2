/** Applies text edits to a file's encoded bytes. All other bytes are preserved, even invalid ones. */
import { TextDecoder } from "node:util";
import type { Replacement } from "../base/text-edits";
import { decodeText, encodingOf } from "./text";

const BYTE_ORDER_MARKS = ["efbbbf", "fffe", "feff"];

/** The longest character of any encoding, which bounds what a streaming decoder buffers. */
const MAX_CHARACTER_BYTES = 4;
const MAX_CHUNK_BYTES = 2 ** 20;

/** `text` is `bytes` decoded, and `changes` are sorted. Throws if the result would not decode to the edited text. */
export function spliceBytes(bytes: Buffer, text: string, changes: readonly Replacement[]): Buffer {
  const encoding = encodingOf(bytes);
  const seek = createSeeker(bytes, encoding);
  const encode = createEncoder(bytes, text, encoding);
  const pieces: Buffer[] = [];
  let copiedUpTo = 0;
  for (const change of changes) {
    pieces.push(bytes.subarray(copiedUpTo, seek(change.start)), encode(change.text));
    copiedUpTo = seek(change.end);
  }
  const result = Buffer.concat([...pieces, bytes.subarray(copiedUpTo)]);
  const isLossless = encoding.startsWith("utf") && !text.includes("\uFFFD");
  if (!isLossless && !equalsEditedText(decodeText(result), text, changes)) throw encodingError(encoding);
  return result;
}

/** Maps text offsets to byte offsets. The offsets must be requested in ascending order. */
function createSeeker(bytes: Buffer, encoding: string): (offset: number) => number {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const head = bytes.toString("hex", 0, 3);
  let position = (BYTE_ORDER_MARKS.find((mark) => head.startsWith(mark))?.length ?? 0) / 2;
  let decoded = 0;
  return (offset) => {
    while (decoded < offset && position < bytes.length) {
      const chunkSize = Math.min(Math.max(offset - decoded - MAX_CHARACTER_BYTES, 1), MAX_CHUNK_BYTES);
      decoded += decoder.decode(bytes.subarray(position, position + chunkSize), { stream: true }).length;
      position += chunkSize;
    }
    // The decoder emits an invalid sequence only after reading the next byte.
    return position - Math.max(decoded - offset, 0);
  };
}

/** Node has few encoders, but fixes are ASCII or copy the user's code, whose bytes can be taken from the file. */
function createEncoder(bytes: Buffer, text: string, encoding: string): (inserted: string) => Buffer {
  const cache = new Map<string, Buffer>();
  const bytesOf = (character: string): Buffer => {
    if (character < "\x80") return Buffer.from(character);
    const cached = cache.get(character);
    if (cached !== undefined) return cached;
    const offset = text.indexOf(character);
    if (offset < 0) throw encodingError(encoding);
    const seek = createSeeker(bytes, encoding);
    const found = bytes.subarray(seek(offset), seek(offset + character.length));
    cache.set(character, found);
    return found;
  };
  return (inserted) => {
    // U+FFFD replaces any invalid sequence, so the original bytes are unknown.
    if (inserted.includes("\uFFFD")) throw encodingError(encoding);
    if (encoding === "utf-8") return Buffer.from(inserted);
    if (encoding === "utf-16le") return Buffer.from(inserted, "utf16le");
    if (encoding === "utf-16be") return Buffer.from(inserted, "utf16le").swap16();
    return Buffer.concat(Array.from(inserted, bytesOf));
  };
}

/** Compares piece by piece, as another copy of a large notebook might not fit in memory. */
function equalsEditedText(result: string, text: string, changes: readonly Replacement[]): boolean {
  let position = 0;
  let copiedUpTo = 0;
  for (const { start, end, text: inserted } of changes) {
    const expected = text.slice(copiedUpTo, start);
    if (!result.startsWith(expected, position) || !result.startsWith(inserted, position + expected.length))
      return false;
    position += expected.length + inserted.length;
    copiedUpTo = end;
  }
  return result.slice(position) === text.slice(copiedUpTo);
}

function encodingError(encoding: string): Error {
  return new Error(`a fix would rewrite text that is not valid ${encoding}`);
}

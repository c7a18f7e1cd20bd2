/** Writes changes of a text into the bytes that it was read from. All other bytes stay, valid or not. */
import { TextDecoder } from "node:util";
import type { Replacement } from "./rewrite";
import { decodeText, encodingOf } from "./text";

const BYTE_ORDER_MARKS = ["efbbbf", "fffe", "feff"];

/** No character of any encoding has more bytes, so a decoder never holds back more. */
const LONGEST_CHARACTER = 4;
const LONGEST_STEP = 2 ** 20;

/** `text` is `bytes` decoded. The changes are in order. Throws if the result would not read as it should. */
export function spliceBytes(bytes: Buffer, text: string, changes: readonly Replacement[]): Buffer {
  const encoding = encodingOf(bytes);
  const seek = createSeeker(bytes, encoding);
  const encode = createEncoder(bytes, text, encoding);
  const pieces: Buffer[] = [];
  let kept = 0;
  for (const change of changes) {
    pieces.push(bytes.subarray(kept, seek(change.start)), encode(change.text));
    kept = seek(change.end);
  }
  const result = Buffer.concat([...pieces, bytes.subarray(kept)]);
  const isExact = encoding.startsWith("utf") && !text.includes("\uFFFD");
  if (!isExact && !readsAsChanged(decodeText(result), text, changes)) throw unwritable(encoding);
  return result;
}

/** From offsets in the text, asked in rising order, to offsets in the bytes. */
function createSeeker(bytes: Buffer, encoding: string): (offset: number) => number {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const head = bytes.toString("hex", 0, 3);
  let position = (BYTE_ORDER_MARKS.find((mark) => head.startsWith(mark))?.length ?? 0) / 2;
  let decoded = 0;
  return (offset) => {
    while (decoded < offset && position < bytes.length) {
      const step = Math.min(Math.max(offset - decoded - LONGEST_CHARACTER, 1), LONGEST_STEP);
      decoded += decoder.decode(bytes.subarray(position, position + step), { stream: true }).length;
      position += step;
    }
    // A broken character shows only once the byte after it has been read.
    return position - Math.max(decoded - offset, 0);
  };
}

/** Node writes few encodings. But fixes are ASCII or copy the user's own code, whose bytes are at hand. */
function createEncoder(bytes: Buffer, text: string, encoding: string): (inserted: string) => Buffer {
  const known = new Map<string, Buffer>();
  const bytesOf = (character: string): Buffer => {
    if (character < "\x80") return Buffer.from(character);
    const cached = known.get(character);
    if (cached !== undefined) return cached;
    const offset = text.indexOf(character);
    if (offset < 0) throw unwritable(encoding);
    const seek = createSeeker(bytes, encoding);
    const found = bytes.subarray(seek(offset), seek(offset + character.length));
    known.set(character, found);
    return found;
  };
  return (inserted) => {
    // It may stand for any invalid bytes, so which to write is unknown.
    if (inserted.includes("\uFFFD")) throw unwritable(encoding);
    if (encoding === "utf-8") return Buffer.from(inserted);
    if (encoding === "utf-16le") return Buffer.from(inserted, "utf16le");
    if (encoding === "utf-16be") return Buffer.from(inserted, "utf16le").swap16();
    return Buffer.concat(Array.from(inserted, bytesOf));
  };
}

/** Compares piece by piece, as another copy of a large notebook might not fit in memory. */
function readsAsChanged(result: string, text: string, changes: readonly Replacement[]): boolean {
  let position = 0;
  let kept = 0;
  for (const { start, end, text: inserted } of changes) {
    const expected = text.slice(kept, start);
    if (!result.startsWith(expected, position) || !result.startsWith(inserted, position + expected.length))
      return false;
    position += expected.length + inserted.length;
    kept = end;
  }
  return result.slice(position) === text.slice(kept);
}

function unwritable(encoding: string): Error {
  return new Error(`a fix would rewrite text that is not valid ${encoding}`);
}

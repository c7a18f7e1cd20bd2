/** The output of `--diff`: a unified diff of the file on disk, which `git apply` accepts. */
import { isUtf8 } from "node:buffer";
import path from "node:path";
import { createRewrite, type Rewrite, shiftEdit } from "../../base/text-edits";
import type { SourceFile } from "../../host/files";
import { mapDocument } from "../../host/sources";
import type { MappedDocument } from "../../host/sources/mapped-document";
import { spliceBytes } from "../../host/splice";
import { decodeText, encodingOf, utf8BomOf } from "../../host/text";
import { type Colors, printable } from "../terminal";
import { type Hunk, hunksOf } from "./hunks";
import { maskBothSides, type MaskedTexts, maskFile, maskOutsideCode } from "./redaction";
import { pathInRepository } from "./repository";

export interface FixedFile {
  readonly file: SourceFile;
  readonly bytes: Buffer;
  /** The file before its fixes. */
  readonly source: MappedDocument;
  /** The rewrite of the document, which for a notebook differs from the file's text. */
  readonly rewrite: Rewrite;
  readonly masked: MaskedTexts;
}

/** For a terminal, control characters are replaced. Otherwise each unmasked line has the file's own bytes. */
export function diffOf(fixed: FixedFile, colors: Colors, isTerminal: boolean): Buffer {
  const { file, bytes, source, rewrite, masked } = fixed;
  const text = decodeText(bytes);
  const stored = createRewrite(text, source.changesFor(rewrite));
  const shown = maskBothSides(stored, {
    before: maskFile(text, source, masked.before),
    after: maskFile(stored.after, mapDocument(file, stored.after), masked.after),
  });
  const isNotebook = text !== source.document.text;
  const hunks = hunksOf(prefixed(shown, utf8BomOf(bytes))).map((hunk) =>
    isNotebook ? { ...hunk, lines: hunk.lines.map((line) => maskOutsideCode(line, masked)) } : hunk,
  );
  if (hunks.length === 0) return Buffer.alloc(0);

  const name = pathInRepository(file.path) ?? path.relative(".", file.path).replaceAll(path.sep, "/");
  const encode = isTerminal
    ? ({ lines }: Hunk) => lines.map((line) => Buffer.from(colorize(line, colors)))
    : hunkEncoder(bytes, stored);
  const lines = [
    Buffer.from(colors.bold(`--- ${quoteName(`a/${name}`)}`)),
    Buffer.from(colors.bold(`+++ ${quoteName(`b/${name}`)}`)),
    ...hunks.flatMap((hunk) => [
      Buffer.from(colors.cyan(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`)),
      ...encode(hunk),
    ]),
  ];
  return Buffer.concat(lines.flatMap((line) => [line, NEWLINE]));
}

const NEWLINE = Buffer.from("\n");

/** Git compares bytes, so the patch of a non-UTF-8 file needs the original bytes. Git treats UTF-16 as binary. */
function hunkEncoder(bytes: Buffer, { before, edits }: Rewrite): (hunk: Hunk) => Buffer[] {
  const encoding = encodingOf(bytes);
  if (encoding.startsWith("utf-16") || (encoding === "utf-8" && isUtf8(bytes)))
    return ({ lines }) => lines.map((line) => Buffer.from(line));
  const [oldLines, newLines] = [storedLines(bytes), storedLines(spliceBytes(bytes, before, edits))];
  return ({ oldStart, newStart, lines }) => {
    let [oldIndex, newIndex] = [oldStart - 1, newStart - 1];
    return lines.map((line) => {
      const sign = line.charAt(0);
      const stored = sign === "+" ? newLines[newIndex] : oldLines[oldIndex];
      if (sign === " " || sign === "-") oldIndex++;
      if (sign === " " || sign === "+") newIndex++;
      const isUnmasked = stored !== undefined && sign + stored.text === line;
      return isUnmasked ? Buffer.concat([Buffer.from(sign), stored.bytes]) : Buffer.from(line);
    });
  };
}

function storedLines(bytes: Buffer): { readonly text: string; readonly bytes: Buffer }[] {
  const texts = (utf8BomOf(bytes) + decodeText(bytes)).split("\n");
  const lines = bytes.toString("latin1").split("\n");
  return lines.map((line, index) => ({ text: texts[index] ?? "", bytes: Buffer.from(line, "latin1") }));
}

/** Git reads a name with special characters as a C string. Without the tab, `patch` ends a name at a space. */
function quoteName(name: string): string {
  const escaped = Array.from(name, (character) =>
    /["\\]/.test(character) || printable(character) !== character
      ? Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("")
      : character,
  ).join("");
  return escaped !== name ? `"${escaped}"` : name.includes(" ") ? `${name}\t` : name;
}

/** To git, a byte order mark is part of the first line. */
function prefixed({ before, after, edits }: Rewrite, prefix: string): Rewrite {
  const shifted = edits.map((edit) => shiftEdit(edit, prefix.length));
  return { before: prefix + before, after: prefix + after, edits: shifted };
}

function colorize(line: string, colors: Colors): string {
  const shown = line.replace(/\r$/, "").replace(/[^\t]+/g, printable);
  return line.startsWith("+") ? colors.green(shown) : line.startsWith("-") ? colors.red(shown) : shown;
}

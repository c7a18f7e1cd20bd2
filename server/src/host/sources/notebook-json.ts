/** Parses an `.ipynb` file into cells with their offsets in the JSON. Outputs are skipped without being built. */
// The package's main file is UMD, whose inner `require` calls a bundler can't follow.
import { type JSONPath, printParseErrorCode, visit } from "jsonc-parser/lib/esm/main.js";
import { LimitError, MAX_SCRIPT_SIZE } from "../../base/limits";
import type { OffsetRange } from "../../base/span";
import { LONG_STRING, withoutLongStrings } from "./long-strings";

/** One JSON string of a cell's source. The range excludes the quotes. */
export interface SourceString extends OffsetRange {
  readonly value: string;
}

export interface StoredCell {
  /** Empty for a cell that holds no code. */
  readonly languageId: string;
  readonly strings: readonly SourceString[];
  /** The source is a list of lines, not one string. */
  readonly isList: boolean;
}

interface CellDraft {
  type?: unknown;
  language?: unknown;
  isList: boolean;
  readonly strings: SourceString[];
}

/** The metadata fields that may name the language, most reliable first. */
const LANGUAGE_PATHS = ["kernelspec.language", "language_info.name", "kernelspec.name"];

/** A Glue or Livy kernel that is named just after Spark runs Scala. */
const LANGUAGE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/python|pyspark|glue_ray/i, "python"],
  [/scala|^(glue_?)?spark(kernel)?$/i, "scala"],
];

/** Python writes these invalid JSON numbers into outputs. A match ends its line, so it cannot be inside a string. */
const NON_FINITE_NUMBER = /(?:NaN|-?Infinity)(?=,?\r?\n)/g;

const MAX_CELLS = 20_000;
const MAX_SOURCE_STRINGS = 500_000;

/** Throws a one-line error that never quotes the file, which may hold secrets. */
export function readCells(json: string): StoredCell[] {
  const drafts: CellDraft[] = [];
  const fields = new Map<string, unknown>();
  let stringCount = 0;

  const onValue = (at: JSONPath, value: unknown, offset: number, length: number): void => {
    const [top, index, field, ...rest] = at;
    if (top === "nbformat" || top === "metadata") fields.set(at.join("."), value);
    if (top !== "cells" || index === undefined) return;
    const cell = drafts[Number(index)];
    if (cell === undefined) throw invalid(`"cells" must be a list of objects`);
    if (field === "cell_type") cell.type = value;
    if (field === "metadata" && /^(vscode\.)?languageId$/.test(rest.join("."))) cell.language = value;
    if (field !== "source" || value === null) return;
    if (typeof value !== "string" || rest.length > 1)
      throw invalid(`the source of cell ${drafts.length} must be a string or a list of strings`);
    if (++stringCount > MAX_SOURCE_STRINGS) throw tooMany(MAX_SOURCE_STRINGS, "lines in its cells");
    cell.isList = rest.length > 0;
    cell.strings.push({ value, start: offset + 1, end: offset + length - 1 });
  };

  const enter = (at: JSONPath, isList: boolean): boolean => {
    const [top, index, field] = at;
    if (top !== "cells") return top === undefined || (top === "metadata" && at.length <= 2);
    if (index === undefined) fields.set("hasCells", isList);
    else if (field === undefined && drafts.push({ isList: false, strings: [] }) > MAX_CELLS)
      throw tooMany(MAX_CELLS, "cells");
    return field === undefined || (at.length <= 4 && (field === "source" || field === "metadata"));
  };

  scan(
    withoutLongStrings(json).replace(NON_FINITE_NUMBER, (word) => "0".padEnd(word.length)),
    enter,
    onValue,
  );
  const code = drafts.filter(({ type }) => type === "code").flatMap((cell) => cell.strings);
  if (code.some(({ start, end }) => end - start >= LONG_STRING))
    throw tooMany(MAX_SCRIPT_SIZE, "characters of code");
  const version = fields.get("nbformat");
  if (fields.get("hasCells") !== true) {
    throw typeof version === "number" && version < 4
      ? new Error(`nbformat ${version} can't be read; save the notebook again in Jupyter to get nbformat 4`)
      : invalid(`it has no list of "cells"`);
  }
  const names = LANGUAGE_PATHS.map((name) => fields.get(`metadata.${name}`));
  // Users choose kernel names freely, so an unrecognized name alone does not rule out Python.
  const languageId = languageOf(names) ?? (names.slice(0, 2).some(Boolean) ? "" : "python");
  return drafts.map(({ type, language, strings, isList }) => ({
    languageId: type !== "code" ? "" : language === undefined ? languageId : (languageOf([language]) ?? ""),
    strings,
    isList,
  }));
}

function languageOf(names: readonly unknown[]): string | undefined {
  return names
    .map((name) => LANGUAGE_NAMES.find(([pattern]) => typeof name === "string" && pattern.test(name))?.[1])
    .find(Boolean);
}

/** A container for which `enter` returns false is only checked for syntax errors. */
function scan(
  json: string,
  enter: (at: JSONPath, isList: boolean) => boolean,
  onValue: (at: JSONPath, value: unknown, offset: number, length: number) => void,
): void {
  if (json.trim() === "") throw invalid("the file is empty");
  // The visitor's built-in skipping would also suppress syntax errors.
  let skippedDepth = 0;
  const begin = (at: () => JSONPath, isList: boolean): void => {
    if (skippedDepth > 0 || !enter(at(), isList)) skippedDepth++;
  };
  const end = (): void => {
    if (skippedDepth > 0) skippedDepth--;
  };
  try {
    visit(
      json,
      {
        onObjectBegin: (_offset, _length, _line, _column, at) => begin(at, false),
        onArrayBegin: (_offset, _length, _line, _column, at) => begin(at, true),
        onObjectEnd: end,
        onArrayEnd: end,
        onLiteralValue(value, offset, length, _line, _column, at) {
          if (skippedDepth === 0) onValue(at(), value, offset, length);
        },
        onError(code, offset, _length, line, column) {
          const reason = /^(<{7}|version https:\/\/git-lfs)/.exec(json.slice(offset, offset + 30))?.[0];
          const description = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
          if (reason?.startsWith("version")) throw invalid("it is a Git LFS pointer");
          throw invalid(
            `${reason ? "a merge conflict" : description.toLowerCase()} at line ${line + 1}, column ${column + 1}`,
          );
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    throw error instanceof RangeError ? new LimitError("its JSON nests too deep") : error;
  }
}

function invalid(reason: string): Error {
  return new Error(`not valid notebook JSON: ${reason}`);
}

function tooMany(limit: number, what: string): LimitError {
  return new LimitError(`it has more than ${limit.toLocaleString("en")} ${what}`);
}

/** Reads the cells of an `.ipynb` file, and where each is written. Outputs are passed over, never built. */
// The package's main file is UMD, whose inner `require` calls a bundler can't follow.
import { type JSONPath, printParseErrorCode, visit } from "jsonc-parser/lib/esm/main.js";
import { LimitError, MAX_SCRIPT_SIZE } from "../../base/limits";
import { LONG_STRING, withoutLongStrings } from "./long-strings";

/** One JSON string of a cell's source. `start` and `end` lie inside its quotes. */
export interface SourceString {
  readonly value: string;
  readonly start: number;
  readonly end: number;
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

/** Where a notebook may name its language, most telling first. */
const LANGUAGE_PATHS = ["kernelspec.language", "language_info.name", "kernelspec.name"];

/** Glue's and Livy's kernels name themselves after Spark, and then run Scala unless they say otherwise. */
const LANGUAGE_NAMES: readonly (readonly [RegExp, string])[] = [
  [/python|pyspark|glue_ray/i, "python"],
  [/scala|^(glue_?)?spark(kernel)?$/i, "scala"],
];

/** Python writes these into outputs. No string runs to the end of a line, so they are outside any. */
const NOT_A_NUMBER = /(?:NaN|-?Infinity)(?=,?\r?\n)/g;

const MAX_CELLS = 20_000;
const MAX_SOURCE_STRINGS = 500_000;

/** Throws one line that says what is wrong, and never quotes the file. */
export function readCells(json: string): StoredCell[] {
  const drafts: CellDraft[] = [];
  const facts = new Map<string, unknown>();
  let strings = 0;

  const onValue = (at: JSONPath, value: unknown, offset: number, length: number): void => {
    const [top, index, field, ...rest] = at;
    if (top === "nbformat" || top === "metadata") facts.set(at.join("."), value);
    if (top !== "cells" || index === undefined) return;
    const cell = drafts[Number(index)];
    if (cell === undefined) throw invalid(`"cells" must be a list of objects`);
    if (field === "cell_type") cell.type = value;
    if (field === "metadata" && /^(vscode\.)?languageId$/.test(rest.join("."))) cell.language = value;
    if (field !== "source" || value === null) return;
    if (typeof value !== "string" || rest.length > 1)
      throw invalid(`the source of cell ${drafts.length} must be a string or a list of strings`);
    if (++strings > MAX_SOURCE_STRINGS) throw tooMany(MAX_SOURCE_STRINGS, "lines in its cells");
    cell.isList = rest.length > 0;
    cell.strings.push({ value, start: offset + 1, end: offset + length - 1 });
  };

  const enter = (at: JSONPath, isList: boolean): boolean => {
    const [top, index, field] = at;
    if (top !== "cells") return top === undefined || (top === "metadata" && at.length <= 2);
    if (index === undefined) facts.set("hasCells", isList);
    else if (field === undefined && drafts.push({ isList: false, strings: [] }) > MAX_CELLS)
      throw tooMany(MAX_CELLS, "cells");
    return field === undefined || (at.length <= 4 && (field === "source" || field === "metadata"));
  };

  scan(
    withoutLongStrings(json).replace(NOT_A_NUMBER, (word) => "0".padEnd(word.length)),
    enter,
    onValue,
  );
  const code = drafts.filter(({ type }) => type === "code").flatMap((cell) => cell.strings);
  if (code.some(({ start, end }) => end - start >= LONG_STRING))
    throw tooMany(MAX_SCRIPT_SIZE, "characters of code");
  const version = facts.get("nbformat");
  if (facts.get("hasCells") !== true) {
    throw typeof version === "number" && version < 4
      ? new Error(`nbformat ${version} can't be read; save the notebook again in Jupyter to get nbformat 4`)
      : invalid(`it has no list of "cells"`);
  }
  const names = LANGUAGE_PATHS.map((name) => facts.get(`metadata.${name}`));
  // A kernel's name is its user's choice, so it alone does not rule Python out.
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

/** What `enter` declines is checked for syntax only. */
function scan(
  json: string,
  enter: (at: JSONPath, isList: boolean) => boolean,
  onValue: (at: JSONPath, value: unknown, offset: number, length: number) => void,
): void {
  if (json.trim() === "") throw invalid("the file is empty");
  // The visitor's own way to skip would also silence its errors.
  let skipped = 0;
  const begin = (at: () => JSONPath, isList: boolean): void => {
    if (skipped > 0 || !enter(at(), isList)) skipped++;
  };
  const end = (): void => {
    if (skipped > 0) skipped--;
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
          if (skipped === 0) onValue(at(), value, offset, length);
        },
        onError(code, offset, _length, line, column) {
          const reason = /^(<{7}|version https:\/\/git-lfs)/.exec(json.slice(offset, offset + 30))?.[0];
          const words = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&");
          if (reason?.startsWith("version")) throw invalid("it is a Git LFS pointer");
          throw invalid(
            `${reason ? "a merge conflict" : words.toLowerCase()} at line ${line + 1}, column ${column + 1}`,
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

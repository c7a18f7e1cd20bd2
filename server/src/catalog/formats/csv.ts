/** The CSV format and its options. */
import { optionGroup, optionsFrom, passThroughOptions } from "../define";
import { formatPage, guide } from "../sources";
import type { ValueType } from "../types";
import { BOOLEAN, oneOf, STRING } from "../value-types";
import { format } from "./common";

const PAGE = formatPage("csv");
const { both, read, write } = optionsFrom(PAGE);

/** The type is a choice instead of a boolean, because only `true` depends on the Glue version. */
const VECTORIZED: ValueType = oneOf(
  {
    value: "true",
    versions: {
      since: "3.0",
      until: "4.0",
      severity: "info",
      advice: "Other versions have no vectorized CSV reader.",
    },
  },
  "false",
);

const CSV_OPTIONS = optionGroup({ name: "format:csv" }, [
  read(
    "withHeader",
    BOOLEAN,
    "Takes the column names from the first line of each file. Without it, that line is data and the columns are `col0`, `col1` and so on.",
    { default: "false", counterpart: "writeHeader", wrongNames: ["header", "headers", "hasHeader"] },
  ),
  write("writeHeader", BOOLEAN, "Starts each output file with a line of column names.", {
    default: "true",
    counterpart: "withHeader",
    wrongNames: ["header", "headers"],
  }),
  both("separator", STRING, "The single character between fields.", {
    default: ",",
    wrongNames: ["sep", "delimiter"],
  }),
  both(
    "quoteChar",
    STRING,
    "The character that encloses a field with special characters in it. Set it to -1 to disable quoting.",
    { default: '"', wrongNames: ["quote"] },
  ),
  read("escaper", STRING, "A character that escapes the next character. Only reads use it.", {
    wrongNames: ["escape", "escapeChar"],
  }),
  read(
    "multiLine",
    BOOLEAN,
    "Allows line breaks inside a quoted field. Files are then harder to split, so the read may be slower.",
    { default: "false", aliases: ["multiline"], toleratedInOtherDirection: true },
  ),
  read("skipFirst", BOOLEAN, "Drops the first line of data.", { default: "false" }),
  read(
    "optimizePerformance",
    VECTORIZED,
    "Uses the faster vectorized reader of Glue 3.0 and 4.0. It can't read multibyte characters, and `multiLine` or `escaper` turns it off.",
    { default: "false", toleratedInOtherDirection: true },
  ),
  write(
    "strictCheckForQuoting",
    BOOLEAN,
    "Quotes a value only when necessary, at the cost of a slower write.",
    { default: "false", versions: { since: "3.0" } },
  ),
  ...passThroughOptions(
    ["inferSchema"],
    "Used in one of AWS's examples, but not in the CSV reference.",
    guide("aws-glue-api-crawler-pyspark-extensions-dynamic-frame"),
    { direction: "source" },
  ),
  ...passThroughOptions(
    ["withSchema"],
    "A schema to read with. It is documented for JSON and XML only.",
    formatPage("json"),
    { direction: "source" },
  ),
]);

export const CSV = format({
  name: "csv",
  title: "CSV",
  description: "Lines of text with fields between separators. It also covers tab- and pipe-separated files.",
  optionGroups: [CSV_OPTIONS],
});

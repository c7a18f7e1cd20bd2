/** The JSON format and its options. */
import { isTrue, optionGroup, optionsFrom } from "../define";
import { formatPage } from "../sources";
import { BOOLEAN, STRING } from "../value-types";
import { format } from "./common";

const PAGE = formatPage("json");
const { read, required } = optionsFrom(PAGE);

const JSON_OPTIONS = optionGroup({ name: "format:json" }, [
  read(
    "jsonPath",
    STRING,
    "A JsonPath expression that finds the records inside each document, such as `$[*]` for a top-level array.",
    { example: "$[*]" },
  ),
  read(
    "multiline",
    BOOLEAN,
    "Allows a record to span several lines, as in pretty-printed JSON. Files are then harder to split, so the read may be slower.",
    { default: "false", aliases: ["multiLine"], toleratedInOtherDirection: true },
  ),
  read(
    "optimizePerformance",
    BOOLEAN,
    "Uses the faster vectorized reader, which needs `withSchema`. `multiline` or `jsonPath` turns it off.",
    { versions: { since: "3.0", severity: "info" }, toleratedInOtherDirection: true },
  ),
  read(
    "withSchema",
    { kind: "json", rootType: "object" },
    "The schema for the vectorized reader, as JSON in a string. It has the form of a Glue `StructType`, with a `dataType` and its `fields`.",
    { versions: { since: "3.0" }, example: '{"dataType": "struct", "fields": []}', wrongNames: ["schema"] },
  ),
  required("withSchema", "The vectorized reader does not infer a schema.", {
    direction: "source",
    severity: "info",
    when: [isTrue("optimizePerformance")],
  }),
]);

export const JSON_FORMAT = format({
  name: "json",
  title: "JSON",
  description: "JSON text, by default with one record on each line.",
  optionGroups: [JSON_OPTIONS],
  wrongNames: ["jsonl", "ndjson", "jsonlines"],
});

/** The XML format and its options. */
import { optionGroup, optionsFrom, passThroughOptions } from "../define";
import { formatPage, sparkPage } from "../sources";
import { BOOLEAN, STRING } from "../value-types";
import { format } from "./common";

const PAGE = formatPage("xml");

// The guide says that XML can't be written, yet Glue Studio generates such writes.
const { read, required } = optionsFrom(PAGE, { toleratedInOtherDirection: true });

const XML_OPTIONS = optionGroup({ name: "format:xml" }, [
  read(
    "rowTag",
    STRING,
    "The name of the element that represents one record. That element can't be self-closing.",
    { example: "order" },
  ),
  read("encoding", STRING, "The character set of the files, by its Java name.", { default: "UTF-8" }),
  read("excludeAttribute", BOOLEAN, "Leaves the attributes of elements out of the records.", {
    default: "false",
  }),
  read("treatEmptyValuesAsNulls", BOOLEAN, "Reads a value that is only whitespace as null.", {
    default: "false",
  }),
  read(
    "attributePrefix",
    STRING,
    "The name prefix of fields that come from attributes, which distinguishes them from child elements.",
    { default: "_" },
  ),
  read(
    "valueTag",
    STRING,
    "The name of the field that holds an element's own text when the element also has attributes.",
    { default: "_VALUE" },
  ),
  read("ignoreSurroundingSpaces", BOOLEAN, "Removes the whitespace around each value.", {
    default: "false",
  }),
  read(
    "withSchema",
    { kind: "json", rootType: "object" },
    "The schema to use instead of inferring one, as JSON in a string. It has the form of a Glue `StructType`, with a `dataType` and its `fields`.",
    { wrongNames: ["schema"] },
  ),
  ...passThroughOptions(
    ["rootTag"],
    "Spark's name for the element around all records that are written.",
    sparkPage("sql-data-sources-xml"),
  ),
  required("rowTag", "Glue does not know which element represents a record.", {
    direction: "source",
    unless: [{ key: "withSchema" }],
  }),
]);

export const XML = format({
  name: "xml",
  title: "XML",
  description: "XML documents, in which each element of a chosen name becomes a record.",
  directions: ["source"],
  optionGroups: [XML_OPTIONS],
});

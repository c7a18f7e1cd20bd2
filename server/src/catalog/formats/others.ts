/** The formats with few options or none. */

import { optionGroup, optionsFrom } from "../define";
import { apiPage, formatPage } from "../sources";
import { BOOLEAN, oneOf, STRING } from "../value-types";
import { format } from "./common";

const AVRO_OPTIONS = optionGroup({ name: "format:avro" }, [
  optionsFrom(formatPage("avro")).both(
    "version",
    oneOf("1.7", { value: "1.8", versions: { since: "1.0" } }),
    "The version of Avro to read or write. Logical types, such as dates and decimals, need 1.8.",
    { default: "1.7" },
  ),
]);

export const AVRO = format({
  name: "avro",
  title: "Apache Avro",
  description: "A binary format that stores data by row and carries its schema in each file.",
  optionGroups: [AVRO_OPTIONS],
});

const grok = optionsFrom(formatPage("grokLog")).read;

const GROK_OPTIONS = optionGroup({ name: "format:grokLog" }, [
  grok("logFormat", STRING, "The Grok pattern that each line matches. Its named parts become the columns.", {
    example: "%{IP:client} %{WORD:method}",
    wrongNames: ["pattern", "grokPattern"],
  }),
  grok("customPatterns", STRING, "Definitions of additional named patterns for `logFormat` to use."),
  grok("MISSING", STRING, "The text that marks an absent value in the log.", { default: "-" }),
  grok(
    "LineCount",
    { kind: "integer", min: 1, max: 1 },
    "The number of lines per record. Only 1 is supported.",
    { default: "1" },
  ),
  grok("StrictMode", BOOLEAN, "Stops the reader from converting types and from recovering after errors.", {
    default: "false",
  }),
]);

export const GROK_LOG = format({
  name: "grokLog",
  title: "Grok logs",
  description: "Lines of log text, which a Grok pattern splits into fields. It can only be read.",
  directions: ["source"],
  directionsAreFinal: true,
  optionGroups: [GROK_OPTIONS],
  wrongNames: ["grok"],
});

export const ION = format({
  name: "ion",
  title: "Amazon Ion",
  description: "A typed superset of JSON, in text or binary. It can only be read.",
  directions: ["source"],
  directionsAreFinal: true,
  optionGroups: [],
});

export const HYPER = format({
  name: "hyper",
  title: "Tableau Hyper",
  description: "Tableau's extract files, which Glue's job API lists as a format of S3 targets.",
  source: apiPage("S3DirectTarget"),
  directions: ["sink"],
  optionGroups: [{ name: "format:hyper", passesThrough: true, options: [] }],
  hidden: true,
});

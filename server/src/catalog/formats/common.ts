/** The options that every format accepts, and the builder that adds them. */
import { optionGroup, optionsFrom } from "../define";
import { NO_FILE_SAVE_MODE } from "../option-groups/save-mode";
import { formatPage, guide } from "../sources";
import type { Format } from "../types";
import { STRING } from "../value-types";

const { read } = optionsFrom(guide("aws-glue-programming-etl-format"));

const ANY_FORMAT = optionGroup({ name: "format:any" }, [
  read(
    "attachFilename",
    STRING,
    "The name of a column to add, which holds the file that each record came from.",
    { example: "source_file" },
  ),
  read(
    "attachTimestamp",
    STRING,
    "The name of a column to add, which holds the time at which each record's file was last changed.",
    { example: "source_modified" },
  ),
  NO_FILE_SAVE_MODE,
]);

type FormatDetails = Pick<Format, "name" | "title" | "description" | "optionGroups"> & Partial<Format>;

/** By default, a format supports both directions and cites its own page of the guide. */
export function format(details: FormatDetails): Format {
  const optionGroups = [...details.optionGroups, ANY_FORMAT];
  return { source: formatPage(details.name), directions: ["source", "sink"], ...details, optionGroups };
}

/** The format options that every format accepts. */
import { optionsFrom, STRING } from "../define";
import { NO_FILE_SAVE_MODE } from "../option-groups/save-mode";
import { guide } from "../sources";
import type { OptionGroup } from "../types";

const { read } = optionsFrom(guide("aws-glue-programming-etl-format"));

export const ANY_FORMAT: OptionGroup = {
  name: "format:any",
  options: [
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
  ],
  unsupported: [NO_FILE_SAVE_MODE],
};

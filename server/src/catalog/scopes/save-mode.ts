import { connectorPage } from "../sources";
import type { AbsentOption } from "../types";

export const SAVE_MODE_KEYS: readonly string[] = ["mode", "overwrite", "saveMode", "save_mode", "writeMode"];

/** People try it in the connection options and in the format options alike. */
export const NO_FILE_SAVE_MODE: AbsentOption = {
  keys: SAVE_MODE_KEYS,
  direction: "sink",
  severity: "warning",
  advice:
    'A DynamicFrame write only ever adds files. To replace the old ones, call `purge_s3_path` first, or write a DataFrame with `.mode("overwrite")`.',
  source: connectorPage("s3"),
};

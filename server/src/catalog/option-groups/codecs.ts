/** The value types of compression options. */
import { words } from "../define";
import type { Choice, ValueType } from "../types";
import { hiddenChoices, oneOf } from "../value-types";

const GZIP: Choice = { value: "gzip", wrongNames: ["gz"] };
const BZIP2: Choice = { value: "bzip2", wrongNames: ["bz2"] };
const BZIP: Choice = { value: "bzip", hidden: true, replacedBy: "bzip2" };

export const READ_CODECS: ValueType = oneOf(
  GZIP,
  BZIP2,
  { value: "lzo", description: "Needs the `format` parameter." },
  BZIP,
  ...hiddenChoices("snappy deflate xz brotli lz4 zstd uncompressed none"),
);

/** The union of all formats' codecs, since a separate parameter selects the format. */
export const WRITE_CODECS: ValueType = oneOf(
  GZIP,
  BZIP2,
  ...words("snappy deflate xz lzo brotli lz4 uncompressed none"),
  BZIP,
  ...hiddenChoices("zstd zlib lz4_raw lz4raw"),
);

export const PARQUET_CODECS: ValueType = oneOf(
  "snappy",
  GZIP,
  "lzo",
  "brotli",
  "lz4",
  "uncompressed",
  "none",
  ...hiddenChoices("zstd lz4_raw lz4raw"),
);

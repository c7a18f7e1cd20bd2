/** `GlueContext` with its readers and writers, as aws-glue-libs 6.0.0 defines them. */
import * as optionGroups from "../option-groups";
import { CONTEXT_PAGE } from "../sources";
import { callsFrom, CONNECTION, objectWith, optional, required, hiddenMembers } from "./define";
import { TIME_GRANULARITIES } from "./library-facts";
import {
  CATALOG_ID,
  CATALOG_TABLE,
  CONTEXT,
  DATABASE,
  FORMAT_NAME,
  FORMATTING,
  NAMED_TABLE,
  options,
  PARTITIONS,
  PREDICATE,
  SAMPLING,
  SINK_OPTIONS,
  SOURCE_OPTIONS,
  TABLE_NAME,
  TEMP_DIR,
  TYPE,
} from "./python-parameters";
import type { Member, ObjectInfo, ObjectType, Parameter, Signature } from "./types";

const call = callsFrom(CONTEXT_PAGE);

const DYNAMIC: readonly ObjectType[] = ["DynamicFrame", "DynamicFrameCollection"];

function frameToWrite(name: string, types: readonly ObjectType[] = DYNAMIC): Parameter {
  return required(name, types, "The data to write.", { role: "frame" });
}

type ReadResult = "DynamicFrame" | "DataFrame" | "sample";

function reader(name: string, result: ReadResult, from: string, parameters: readonly Parameter[]): Signature {
  const returns = result === "sample" ? "DynamicFrame" : result;
  const description = `Reads ${result === "sample" ? "a few records of " : ""}${from} into a ${returns}.`;
  const effect = result === "sample" ? "sample" : undefined;
  const all = result === "DynamicFrame" ? [...parameters, ...PARTITIONS] : parameters;
  return call(name, description, all, { direction: "source", returns, effect, otherKeywords: "ignored" });
}

function readOptions(name: string, result: ReadResult): Signature {
  const parameters = [
    TYPE,
    SOURCE_OPTIONS,
    ...(result === "sample" ? SAMPLING : []),
    ...FORMATTING,
    CONTEXT,
    PREDICATE,
  ];
  const signature = reader(name, result, result === "DataFrame" ? "a stream" : "a data store", parameters);
  const note =
    result === "DataFrame"
      ? " AWS's API page calls it deprecated, but its streaming guides still use it."
      : "";
  const dropsFormatOptions = result === "DynamicFrame" ? "forSparkAndCodec" : "forSpark";
  return {
    ...signature,
    description: `${signature.description ?? ""}${note}`,
    dropsFormatOptions,
    streaming: result === "DataFrame",
  };
}

function readCatalog(name: string, result: ReadResult): Signature {
  const groups = result === "DataFrame" ? optionGroups.CATALOG_STREAM_READ : optionGroups.CATALOG_READ;
  const additional = options("additional_options", "a catalog read", groups, true);
  const rest = [TEMP_DIR, CONTEXT, PREDICATE, additional, CATALOG_ID];
  const unused = ["erieTxId", "asOfTime"].map((unusedName) => ({ name: unusedName }));
  const parameters = result === "sample" ? [...SAMPLING, ...rest, ...unused] : rest;
  return reader(name, result, "a Data Catalog table", [...CATALOG_TABLE, ...parameters]);
}

function writeOptions(name: string, frame = "frame"): Signature {
  const parameters = [frameToWrite(frame), TYPE, SINK_OPTIONS, ...FORMATTING, CONTEXT];
  return call(name, "Writes a DynamicFrame to a data store.", parameters, {
    direction: "sink",
    dropsFormatOptions: "forSpark",
  });
}

function writeCatalog(name: string, frame: "DynamicFrame" | "DataFrame"): Signature {
  const groups = frame === "DataFrame" ? optionGroups.CATALOG_DATA_FRAME_WRITE : optionGroups.CATALOG_WRITE;
  const additional = options("additional_options", "a catalog write", groups, true);
  const first = frameToWrite("frame", frame === "DataFrame" ? [frame] : DYNAMIC);
  const parameters = [first, ...CATALOG_TABLE, TEMP_DIR, CONTEXT, additional, CATALOG_ID];
  return call(name, `Writes a ${frame} to a Data Catalog table.`, parameters, {
    direction: "sink",
    otherKeywords: "ignored",
  });
}

function writeJdbc(name: string, frame: string, ...last: Parameter[]): Signature {
  const connection = required("catalog_connection", "string", "The Glue connection to the database.", {
    role: "connection",
  });
  const parameters = [
    frameToWrite(frame),
    connection,
    options("connection_options", "a write to a JDBC connection", optionGroups.JDBC_CONF),
    TEMP_DIR,
    CONTEXT,
    ...last,
  ];
  return call(name, "Writes a DynamicFrame to a database through a Glue connection.", parameters, {
    direction: "sink",
  });
}

function endpoint(name: string, description: string, returns: ObjectType): Signature {
  const isSink = returns === "DataSink";
  return call(
    name,
    `${description} Its options are keywords, and its format is set with \`setFormat\`.`,
    [TYPE, FORMAT_NAME, CONTEXT, ...(isSink ? [] : [PREDICATE])],
    {
      direction: isSink ? "sink" : "source",
      returns,
      otherKeywords: CONNECTION,
      formatIsNotSet: true,
      streaming: returns === "StreamingDataSource",
    },
  );
}

function fromRdd(name: string, ratio: string, ...last: Parameter[]): Signature {
  const parameters = [
    required("data", undefined, "The RDD or list of rows."),
    required("name", "string", "A name for the frame."),
    optional("schema", undefined, "The schema of the rows. Without it, Spark infers one.", {
      default: "None",
    }),
    optional(ratio, undefined, "The fraction of the rows to infer the schema from.", { default: "None" }),
  ];
  return call(name, "Creates a DynamicFrame from an RDD.", [...parameters, ...last], {
    returns: "DynamicFrame",
  });
}

const DESTRUCTIVE = { destructive: true };
const S3_PATH = required("s3_path", "string", "The S3 prefix.", { role: "path", wrongNames: ["path"] });
const TRANSITION = [
  required("transition_to", "string", "The S3 storage class to move the files to.", {
    type: optionGroups.STORAGE_CLASSES,
  }),
  options("options", "a transition", optionGroups.TRANSITION),
  CONTEXT,
];
const STREAM = required("frame", ["DataFrame"], "The streaming DataFrame.", { wrongNames: ["dataFrame"] });
const BATCH_FUNCTION = required(
  "batch_function",
  "function",
  "Called with each batch's DataFrame and its ID.",
);
const TRANSACTION = required("transaction_id", "string", "The ID that `start_transaction` returned.");

function attribute(name: string, returns: ObjectType, description: string): Member {
  return { kind: "attribute", name, returns, description };
}

/** Members whose names are unique to Glue. */
export const CONTEXT_ONLY_MEMBERS: readonly Member[] = [
  attribute("create_dynamic_frame", "DynamicFrameReader", "Reads DynamicFrames."),
  attribute("write_dynamic_frame", "DynamicFrameWriter", "Writes DynamicFrames."),
  attribute("create_data_frame", "DataFrameReader", "Reads streams and catalog tables as DataFrames."),
  attribute("write_data_frame", "DataFrameWriter", "Writes DataFrames to catalog tables."),
  readOptions("create_dynamic_frame_from_options", "DynamicFrame"),
  readOptions("create_data_frame_from_options", "DataFrame"),
  readOptions("create_sample_dynamic_frame_from_options", "sample"),
  readCatalog("create_dynamic_frame_from_catalog", "DynamicFrame"),
  readCatalog("create_data_frame_from_catalog", "DataFrame"),
  readCatalog("create_sample_dynamic_frame_from_catalog", "sample"),
  fromRdd("create_dynamic_frame_from_rdd", "sample_ratio", CONTEXT),
  endpoint("getSource", "Creates a source to read frames from.", "DataSource"),
  endpoint("getStreamingSource", "Creates a source to read a stream from.", "StreamingDataSource"),
  endpoint("getSink", "Creates a sink to write frames to.", "DataSink"),
  writeOptions("write_dynamic_frame_from_options"),
  {
    ...writeOptions("write_from_options", "frame_or_dfc"),
    parameters: [
      ...writeOptions("", "frame_or_dfc").parameters,
      { name: "accumulator_size", keywordOnly: true },
    ],
    otherKeywords: "ignored",
  },
  writeCatalog("write_dynamic_frame_from_catalog", "DynamicFrame"),
  writeCatalog("write_data_frame_from_catalog", "DataFrame"),
  writeJdbc("write_dynamic_frame_from_jdbc_conf", "frame", CATALOG_ID),
  writeJdbc("write_from_jdbc_conf", "frame_or_dfc", CATALOG_ID),
  call(
    "purge_table",
    "Deletes the files of a catalog table from S3, permanently.",
    [...NAMED_TABLE, options("options", "a purge_table call", optionGroups.PURGE_TABLE), CONTEXT, CATALOG_ID],
    DESTRUCTIVE,
  ),
  call(
    "purge_s3_path",
    "Deletes the files under an S3 prefix, permanently.",
    [S3_PATH, options("options", "a purge_s3_path call", optionGroups.PURGE_S3_PATH), CONTEXT],
    DESTRUCTIVE,
  ),
  call(
    "transition_table",
    "Moves the files of a catalog table to another storage class.",
    [...NAMED_TABLE, ...TRANSITION, CATALOG_ID],
    DESTRUCTIVE,
  ),
  call(
    "transition_s3_path",
    "Moves the files under an S3 prefix to another storage class.",
    [S3_PATH, ...TRANSITION],
    DESTRUCTIVE,
  ),
  call(
    "forEachBatch",
    "Runs a function on each non-empty micro-batch of a stream.",
    [STREAM, BATCH_FUNCTION, options("options", "a forEachBatch call", optionGroups.FOR_EACH_BATCH)],
    { effect: "stream" },
  ),
  call(
    "getSampleStreamingDynamicFrame",
    "Polls a stream for a limited time and returns the records received.",
    [
      STREAM,
      options("options", "a stream sample", optionGroups.STREAM_SAMPLE),
      { ...BATCH_FUNCTION, required: false, default: "None" },
    ],
    { returns: "DynamicFrame", effect: "stream" },
  ),
  call(
    "add_ingestion_time_columns",
    "Adds the ingestion time as columns, from `ingest_year` down.",
    [
      STREAM,
      required("time_granularity", "string", "The smallest unit to add a column for.", {
        type: TIME_GRANULARITIES,
      }),
    ],
    { returns: "DataFrame" },
  ),
  call(
    "extract_jdbc_conf",
    "Returns the URL and credentials of a Glue connection.",
    [required("connection_name", "string", "The Glue connection."), CATALOG_ID],
    { returns: "JdbcConf" },
  ),
  call("get_catalog_schema_as_spark_schema", "Returns a catalog table's schema as a Spark schema.", [
    DATABASE,
    TABLE_NAME,
    CATALOG_ID,
  ]),
];

export const SPARK_SESSION = attribute(
  "spark_session",
  "SparkSession",
  "The Spark session behind this context.",
);

const CONTEXT_OBJECT = objectWith(
  [
    ...CONTEXT_ONLY_MEMBERS,
    SPARK_SESSION,
    call("get_logger", "Returns a logger that writes to the job's CloudWatch log.", []),
    call("start_transaction", "Opens a Lake Formation transaction and returns its ID.", [
      required("read_only", undefined, "Whether the transaction is read-only."),
    ]),
    call("commit_transaction", "Commits a Lake Formation transaction.", [
      TRANSACTION,
      optional("wait_for_commit", undefined, "Whether to wait for the commit to complete.", {
        default: "True",
      }),
    ]),
    call("cancel_transaction", "Rolls a Lake Formation transaction back.", [TRANSACTION]),
    call("currentTimeMillis", "Returns the time in milliseconds since 1970.", []),
    // Members of Spark's SQLContext are listed so that they are not reported as typos.
    ...hiddenMembers(
      "convert_resolve_option",
      "begin_transaction",
      "abort_transaction",
      "sparkSession",
      "createDataFrame",
    ),
  ],
  {
    open: true,
    counterparts: new Map([
      ["getCatalogSource", { name: "create_dynamic_frame.from_catalog" }],
      ["getCatalogSink", { name: "write_dynamic_frame.from_catalog" }],
      ["getJDBCSink", { name: "write_dynamic_frame.from_jdbc_conf" }],
      ["getSourceWithFormat", { name: "create_dynamic_frame.from_options" }],
      ["getSinkWithFormat", { name: "write_dynamic_frame.from_options" }],
      ["getSparkSession", { name: SPARK_SESSION.name, isDropIn: true }],
    ]),
  },
);

export const CONTEXT_OBJECTS: readonly (readonly [ObjectType, ObjectInfo])[] = [
  ["GlueContext", CONTEXT_OBJECT],
  [
    "DynamicFrameReader",
    objectWith(
      [
        readOptions("from_options", "DynamicFrame"),
        readCatalog("from_catalog", "DynamicFrame"),
        fromRdd("from_rdd", "sampleRatio"),
      ],
      { onContext: "create_dynamic_frame" },
    ),
  ],
  [
    "DynamicFrameWriter",
    objectWith(
      [
        writeOptions("from_options"),
        writeCatalog("from_catalog", "DynamicFrame"),
        writeJdbc("from_jdbc_conf", "frame"),
      ],
      { onContext: "write_dynamic_frame" },
    ),
  ],
  [
    "DataFrameReader",
    objectWith([readOptions("from_options", "DataFrame"), readCatalog("from_catalog", "DataFrame")]),
  ],
  ["DataFrameWriter", objectWith([writeCatalog("from_catalog", "DataFrame")])],
];

export const NEW_CONTEXT = call(
  "GlueContext",
  "The entry point to Glue's readers, writers and catalog.",
  [
    optional("sparkContext", ["SparkContext", "SparkSession"], "The Spark context or session to build on.", {
      default: "None",
    }),
    ...PARTITIONS,
  ],
  { otherKeywords: "ignored", returns: "GlueContext" },
);

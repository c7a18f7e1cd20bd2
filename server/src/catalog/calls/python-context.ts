/** `GlueContext` with its readers, writers, sources and sinks, as aws-glue-libs 6.0.0 defines them. */
import * as scopes from "../scopes";
import type { Scope } from "../types";
import type { Member, ObjectType, OptionsKind, Parameter, Role, Signature } from "./types";

const required = (name: string, role?: Role): Parameter => ({ name, required: true, role });
const optional = (name: string, role?: Role): Parameter => ({ name, role });

function own(title: string, list: readonly Scope[], anyConnector = false): OptionsKind {
  return { of: "call", title, scopes: list, anyConnector };
}

export const CONNECTION: OptionsKind = { of: "connection" };
export const FORMAT: OptionsKind = { of: "format" };
const SAMPLE = own("a sample", scopes.SAMPLE);

export const TYPE = required("connection_type", "type");
const EXPANDED = ["connection_type", "format", "transformation_ctx"];
export const SINK_OPTIONS: Parameter = {
  name: "connection_options",
  options: CONNECTION,
  clashingKeys: EXPANDED,
};
const SOURCE_OPTIONS: Parameter = { ...SINK_OPTIONS, clashingKeys: [...EXPANDED, "push_down_predicate"] };
export const FORMATTING: readonly Parameter[] = [
  optional("format", "format"),
  { name: "format_options", options: FORMAT, clashingKeys: ["format"] },
];
const CONTEXT = optional("transformation_ctx");
const PREDICATE = optional("push_down_predicate", "predicate");
const TEMP_DIR = optional("redshift_tmp_dir");
const CATALOG_ID = optional("catalog_id");
const TABLE = [optional("database", "database"), optional("table_name", "table")];
const SAMPLING = [optional("num"), { name: "sample_options", options: SAMPLE }];

export function call(
  name: string,
  parameters: readonly Parameter[],
  more: Partial<Signature> = {},
): Signature {
  return { kind: "call", name, parameters, otherKeywords: "raise", ...more };
}

function readOptions(name: string, returns: ObjectType, sampling: readonly Parameter[] = []): Signature {
  const parameters = [TYPE, SOURCE_OPTIONS, ...sampling, ...FORMATTING, CONTEXT, PREDICATE];
  return call(name, parameters, {
    direction: "source",
    returns,
    otherKeywords: "ignored",
    dropsFormatOptions: returns === "DynamicFrame" && sampling.length === 0 ? "forSparkAndCodec" : "forSpark",
  });
}

function readCatalog(name: string, returns: ObjectType, sampling: readonly Parameter[] = []): Signature {
  const list = returns === "DataFrame" ? scopes.CATALOG_STREAM_READ : scopes.CATALOG_READ;
  const additional = { name: "additional_options", options: own("a catalog read", list, true) };
  const parameters = [...TABLE, ...sampling, TEMP_DIR, CONTEXT, PREDICATE, additional, CATALOG_ID];
  return call(name, parameters, { direction: "source", returns, otherKeywords: "ignored" });
}

function writeOptions(name: string, frame = "frame"): Signature {
  return call(name, [required(frame), TYPE, SINK_OPTIONS, ...FORMATTING, CONTEXT], {
    direction: "sink",
    dropsFormatOptions: "forSpark",
  });
}

function writeCatalog(name: string, list: readonly Scope[]): Signature {
  const additional = { name: "additional_options", options: own("a catalog write", list, true) };
  const parameters = [required("frame"), ...TABLE, TEMP_DIR, CONTEXT, additional, CATALOG_ID];
  return call(name, parameters, { direction: "sink", otherKeywords: "ignored" });
}

function writeJdbc(name: string, frame: string, ...last: Parameter[]): Signature {
  const options = {
    name: "connection_options",
    options: own("a write to a JDBC connection", scopes.JDBC_CONF),
  };
  const parameters = [
    required(frame),
    required("catalog_connection", "connection"),
    options,
    TEMP_DIR,
    CONTEXT,
  ];
  return call(name, [...parameters, ...last], { direction: "sink" });
}

function getSource(name: string, returns: ObjectType): Signature {
  const parameters = [TYPE, optional("format", "format"), CONTEXT, PREDICATE];
  return call(name, parameters, {
    direction: "source",
    returns,
    otherKeywords: CONNECTION,
    formatIsNotSet: true,
  });
}

function optionsOf(title: string, list: readonly Scope[]): Parameter {
  return { name: "options", options: own(title, list) };
}

const NAMED_TABLE = [required("database", "database"), required("table_name", "table")];
const DESTRUCTIVE = { destructive: true };
const S3_PATH = required("s3_path", "path");
const TRANSITION = [required("transition_to"), optionsOf("a transition", scopes.TRANSITION), CONTEXT];

/** No other library has these names. */
export const CONTEXT_GIVEAWAYS: readonly Member[] = [
  { kind: "attribute", name: "create_dynamic_frame", returns: "DynamicFrameReader" },
  { kind: "attribute", name: "create_data_frame", returns: "DataFrameReader" },
  { kind: "attribute", name: "write_dynamic_frame", returns: "DynamicFrameWriter" },
  { kind: "attribute", name: "write_data_frame", returns: "DataFrameWriter" },
  readOptions("create_dynamic_frame_from_options", "DynamicFrame"),
  readOptions("create_data_frame_from_options", "DataFrame"),
  readOptions("create_sample_dynamic_frame_from_options", "DynamicFrame", SAMPLING),
  readCatalog("create_dynamic_frame_from_catalog", "DynamicFrame"),
  readCatalog("create_data_frame_from_catalog", "DataFrame"),
  readCatalog("create_sample_dynamic_frame_from_catalog", "DynamicFrame", SAMPLING),
  call(
    "create_dynamic_frame_from_rdd",
    [required("data"), required("name"), optional("schema"), optional("sample_ratio"), CONTEXT],
    { returns: "DynamicFrame" },
  ),
  getSource("getSource", "DataSource"),
  getSource("getStreamingSource", "StreamingDataSource"),
  writeOptions("write_dynamic_frame_from_options"),
  { ...writeOptions("write_from_options", "frame_or_dfc"), otherKeywords: "ignored" },
  writeCatalog("write_dynamic_frame_from_catalog", scopes.CATALOG_WRITE),
  writeCatalog("write_data_frame_from_catalog", scopes.CATALOG_DATA_FRAME_WRITE),
  writeJdbc("write_dynamic_frame_from_jdbc_conf", "frame", CATALOG_ID),
  writeJdbc("write_from_jdbc_conf", "frame_or_dfc", CATALOG_ID),
  call("getSink", [TYPE, optional("format", "format"), CONTEXT], {
    direction: "sink",
    returns: "DataSink",
    otherKeywords: CONNECTION,
    formatIsNotSet: true,
  }),
  call(
    "purge_table",
    [...NAMED_TABLE, optionsOf("a purge_table call", scopes.PURGE_TABLE), CONTEXT, CATALOG_ID],
    DESTRUCTIVE,
  ),
  call(
    "purge_s3_path",
    [S3_PATH, optionsOf("a purge_s3_path call", scopes.PURGE_S3_PATH), CONTEXT],
    DESTRUCTIVE,
  ),
  call("transition_table", [...NAMED_TABLE, ...TRANSITION, CATALOG_ID], DESTRUCTIVE),
  call("transition_s3_path", [S3_PATH, ...TRANSITION], DESTRUCTIVE),
  call("forEachBatch", [
    required("frame"),
    required("batch_function"),
    optionsOf("a forEachBatch call", scopes.FOR_EACH_BATCH),
  ]),
  call(
    "getSampleStreamingDynamicFrame",
    [required("frame"), optionsOf("a stream sample", scopes.STREAM_SAMPLE), optional("batch_function")],
    { returns: "DynamicFrame" },
  ),
  call("add_ingestion_time_columns", [required("frame"), required("time_granularity")], {
    returns: "DataFrame",
  }),
  call("extract_jdbc_conf", [required("connection_name"), CATALOG_ID]),
  call("get_catalog_schema_as_spark_schema", [...TABLE, CATALOG_ID]),
];

export const SET_FORMAT = call("setFormat", [required("format", "format")], { otherKeywords: FORMAT });

export const GET_SAMPLE_FRAME = call("getSampleFrame", [required("num")], {
  otherKeywords: SAMPLE,
  returns: "DynamicFrame",
});

export const CONTEXT_MEMBERS: readonly (readonly [ObjectType, readonly Member[]])[] = [
  [
    "GlueContext",
    [
      ...CONTEXT_GIVEAWAYS,
      call("start_transaction", [required("read_only")]),
      call("commit_transaction", [required("transaction_id"), optional("wait_for_commit")]),
      call("cancel_transaction", [required("transaction_id")]),
      call("convert_resolve_option", [required("path"), required("action"), required("target")]),
      call("get_logger", []),
      call("currentTimeMillis", []),
    ],
  ],
  [
    "DynamicFrameReader",
    [
      readOptions("from_options", "DynamicFrame"),
      readCatalog("from_catalog", "DynamicFrame"),
      call("from_rdd", [required("data"), required("name"), optional("schema"), optional("sampleRatio")], {
        returns: "DynamicFrame",
      }),
    ],
  ],
  ["DataFrameReader", [readOptions("from_options", "DataFrame"), readCatalog("from_catalog", "DataFrame")]],
  [
    "DynamicFrameWriter",
    [
      writeOptions("from_options"),
      writeCatalog("from_catalog", scopes.CATALOG_WRITE),
      writeJdbc("from_jdbc_conf", "frame"),
    ],
  ],
  ["DataFrameWriter", [writeCatalog("from_catalog", scopes.CATALOG_DATA_FRAME_WRITE)]],
  [
    "DataSource",
    [
      SET_FORMAT,
      GET_SAMPLE_FRAME,
      call("getFrame", [], {
        otherKeywords: own("a getFrame call", scopes.FRAME_PARTITIONS),
        returns: "DynamicFrame",
      }),
      call("getDataFrame", [], { returns: "DataFrame" }),
    ],
  ],
  ["StreamingDataSource", [SET_FORMAT, call("getFrame", [], { returns: "DataFrame" })]],
  [
    "DataSink",
    [
      SET_FORMAT,
      call("setCatalogInfo", [
        required("catalogDatabase", "database"),
        required("catalogTableName", "table"),
        optional("catalogId"),
      ]),
      call("setAccumulableSize", [required("size")]),
      call("writeFrame", [required("dynamic_frame"), optional("info")], { returns: "DynamicFrame" }),
      call("write", [required("dynamic_frame_or_dfc"), optional("info")]),
      call("writeDataFrame", [required("data_frame"), required("glue_context"), optional("info")]),
    ],
  ],
];

export const GLUE_CONTEXT = call("GlueContext", [optional("sparkContext")], {
  otherKeywords: "ignored",
  returns: "GlueContext",
});

/** The library puts these formats in the place of the connection type, and hands the work to Spark. */
export const SPARK_FORMATS: readonly string[] = ["parquet", "orc"];

/** Input with this codec is handed to Spark too, under the name of its format. */
export const UNSPLIT_CODEC = { key: "compressionType", value: "lzo" } as const;

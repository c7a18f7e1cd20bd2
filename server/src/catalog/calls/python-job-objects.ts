/** Sources, sinks and the job itself, as aws-glue-libs 6.0.0 defines them. */
import { FRAME_PARTITIONS } from "../option-groups";
import { CONTEXT_PAGE, guide } from "../sources";
import { callOptions, callsFrom, FORMAT, hiddenMembers, objectWith, optional, required } from "./define";
import { JDBC_CONF_KEYS } from "./library-facts";
import { CATALOG_ID, FORMAT_NAME, SAMPLE, SAMPLE_SIZE } from "./python-io";
import type { ObjectInfo, ObjectType, Signature } from "./types";

const call = callsFrom(CONTEXT_PAGE);
const jobCall = callsFrom(guide("programming-etl-connect-bookmarks"));

export const INFO = optional("info", "string", "Text that is attached to the errors of this step.", {
  default: '""',
});

export const SET_FORMAT = call(
  "setFormat",
  "Sets the format. Its options are keywords.",
  [{ ...FORMAT_NAME, required: true }],
  { otherKeywords: FORMAT, effect: "setFormat" },
);

export const GET_SAMPLE_FRAME = call(
  "getSampleFrame",
  "Reads a few records.",
  [{ ...SAMPLE_SIZE, required: true }],
  { otherKeywords: SAMPLE, returns: "DynamicFrame" },
);

function read(name: string, returns: ObjectType): Signature {
  return call(name, `Reads the source into a ${returns}.`, [], { returns, effect: "readOrWrite" });
}

function write(name: string, parameter: string, types: readonly ObjectType[]): Signature {
  const frame = required(parameter, types, "The data to write.", { role: "frame", wrongNames: ["frame"] });
  const context = required("glue_context", ["GlueContext"], "The job's context.");
  const parameters = types.includes("DataFrame") ? [frame, context, INFO] : [frame, INFO];
  return call(name, `Writes a ${types.join(" or ")} to the sink.`, parameters, { effect: "readOrWrite" });
}

const SET_CATALOG_INFO = call(
  "setCatalogInfo",
  "Names the catalog table that `enableUpdateCatalog` creates or updates.",
  [
    required("catalogDatabase", "string", "The database in the Data Catalog.", {
      role: "database",
      wrongNames: ["database"],
    }),
    required("catalogTableName", "string", "The table in the Data Catalog.", {
      role: "table",
      wrongNames: ["table", "table_name", "catalogTable"],
    }),
    { ...CATALOG_ID, name: "catalogId", default: '""' },
  ],
  { effect: "setCatalogInfo", source: guide("update-from-job") },
);

const JOB = objectWith([
  jobCall(
    "init",
    "Loads the job's bookmark. It must run before the first read.",
    [
      required("job_name", "string", 'The name of the job, usually `args["JOB_NAME"]`.'),
      optional("args", undefined, "The result of `getResolvedOptions`, which holds the bookmark settings.", {
        default: "{}",
      }),
    ],
    { effect: "init" },
  ),
  jobCall("commit", "Saves the job's bookmark, so that the next run resumes from this point.", [], {
    effect: "commit",
  }),
  jobCall("isInitialized", "Returns whether `init` has run.", []),
  ...hiddenMembers(`continuation_options job_bookmark_options job_bookmark_range_options id_params
    encryption_type_options data_lineage_options`),
]);

export const JOB_OBJECTS: readonly (readonly [ObjectType, ObjectInfo])[] = [
  [
    "DataSource",
    objectWith(
      [
        SET_FORMAT,
        {
          ...read("getFrame", "DynamicFrame"),
          otherKeywords: callOptions("a getFrame call", FRAME_PARTITIONS),
        },
        read("getDataFrame", "DataFrame"),
        GET_SAMPLE_FRAME,
        ...hiddenMembers("name"),
      ],
      { counterparts: new Map([["getDynamicFrame", { name: "getFrame", isDropIn: true }]]) },
    ),
  ],
  ["StreamingDataSource", objectWith([SET_FORMAT, read("getFrame", "DataFrame"), ...hiddenMembers("name")])],
  [
    "DataSink",
    objectWith(
      [
        SET_FORMAT,
        SET_CATALOG_INFO,
        { ...write("writeFrame", "dynamic_frame", ["DynamicFrame"]), returns: "DynamicFrame" },
        write("write", "dynamic_frame_or_dfc", ["DynamicFrame", "DynamicFrameCollection"]),
        write("writeDataFrame", "data_frame", ["DataFrame"]),
        call("setAccumulableSize", "Sets how many errors the sink keeps.", [
          required("size", "integer", "The number of errors."),
        ]),
      ],
      { counterparts: new Map([["writeDynamicFrame", { name: "writeFrame", isDropIn: true }]]) },
    ),
  ],
  ["Job", JOB],
  ["JdbcConf", objectWith([], { open: true, keys: JDBC_CONF_KEYS })],
];

export const NEW_JOB = jobCall(
  "Job",
  "The run of a job, which loads and saves its bookmark.",
  // The parameter is named `glue_context` in library versions up to 4.0.
  [
    required("glue_context_or_spark_session", ["GlueContext", "SparkSession"], "The job's context.", {
      aliases: ["glue_context"],
    }),
  ],
  { returns: "Job" },
);

export const GET_RESOLVED_OPTIONS = call(
  "getResolvedOptions",
  "Reads the job's arguments into a dict. Each requested argument must be passed to the job.",
  [
    required("args", undefined, "The command line: `sys.argv`."),
    required("options", "list", "The names to request, without their leading dashes.", { role: "names" }),
    optional("allow_abbrev", undefined, "Whether abbreviated names are accepted. From Glue 6.0.", {
      default: "False",
      versions: {
        since: "6.0",
        severity: "error",
        advice: "Earlier versions raise a `TypeError` for it, and always accept abbreviated names.",
      },
    }),
  ],
  {
    effect: "resolveArguments",
    source: guide("aws-glue-api-crawler-pyspark-extensions-get-resolved-options"),
  },
);

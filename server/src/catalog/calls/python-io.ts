/** Builders for the signatures of the read and write methods that `GlueContext` and its attributes share. */
import * as optionGroups from "../option-groups";
import { CONTEXT_PAGE } from "../sources";
import { callsFrom, CONNECTION, optional, required } from "./define";
import {
  CATALOG_ID,
  CATALOG_TABLE,
  CONTEXT,
  FORMAT_NAME,
  FORMATTING,
  options,
  PARTITIONS,
  PREDICATE,
  SAMPLING,
  SINK_OPTIONS,
  SOURCE_OPTIONS,
  TEMP_DIR,
  TYPE,
} from "./python-parameters";
import type { ObjectType, Parameter, Signature } from "./types";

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

export function readOptions(name: string, result: ReadResult): Signature {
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

export function readCatalog(name: string, result: ReadResult): Signature {
  const groups = result === "DataFrame" ? optionGroups.CATALOG_STREAM_READ : optionGroups.CATALOG_READ;
  const additional = options("additional_options", "a catalog read", groups, true);
  const rest = [TEMP_DIR, CONTEXT, PREDICATE, additional, CATALOG_ID];
  const unused = ["erieTxId", "asOfTime"].map((unusedName) => ({ name: unusedName }));
  const parameters = result === "sample" ? [...SAMPLING, ...rest, ...unused] : rest;
  return reader(name, result, "a Data Catalog table", [...CATALOG_TABLE, ...parameters]);
}

export function writeOptions(name: string, frame = "frame"): Signature {
  const parameters = [frameToWrite(frame), TYPE, SINK_OPTIONS, ...FORMATTING, CONTEXT];
  return call(name, "Writes a DynamicFrame to a data store.", parameters, {
    direction: "sink",
    dropsFormatOptions: "forSpark",
  });
}

export function writeCatalog(name: string, frame: "DynamicFrame" | "DataFrame"): Signature {
  const groups = frame === "DataFrame" ? optionGroups.CATALOG_DATA_FRAME_WRITE : optionGroups.CATALOG_WRITE;
  const additional = options("additional_options", "a catalog write", groups, true);
  const first = frameToWrite("frame", frame === "DataFrame" ? [frame] : DYNAMIC);
  const parameters = [first, ...CATALOG_TABLE, TEMP_DIR, CONTEXT, additional, CATALOG_ID];
  return call(name, `Writes a ${frame} to a Data Catalog table.`, parameters, {
    direction: "sink",
    otherKeywords: "ignored",
  });
}

export function writeJdbc(name: string, frame: string, ...last: Parameter[]): Signature {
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

export function endpoint(name: string, description: string, returns: ObjectType): Signature {
  const isSink = returns === "DataSink";
  return call(
    name,
    `${description} Its options are keywords, and its format is set with \`setFormat\`.`,
    [TYPE, FORMAT_NAME, CONTEXT, ...(isSink ? [] : [PREDICATE])],
    {
      direction: isSink ? "sink" : "source",
      returns,
      otherKeywords: CONNECTION,
      ignoresFormat: true,
      streaming: returns === "StreamingDataSource",
    },
  );
}

export function fromRdd(name: string, ratio: string, ...last: Parameter[]): Signature {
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
